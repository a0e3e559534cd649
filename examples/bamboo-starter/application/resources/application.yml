bamboo:
  name: 测试服务
