server:
  port: 8080
  servlet:
    context-path: /shop
logging:
  level:
    root: warn
shop:
  name: corner
---
boot.config.activate.on-profile: outlet
shop:
  name: outlet
