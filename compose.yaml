# The servers that the tests can use. docs/datasource-tests.md says how.
name: vernal-test

services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: vernal_test
      POSTGRES_PASSWORD: vernal-test
    ports: ['127.0.0.1:5432:5432']
    tmpfs: [/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, vernal_test]
      interval: 1s
      retries: 60

  mariadb:
    image: mariadb:10.11
    environment:
      MARIADB_ROOT_PASSWORD: vernal-test
    ports: ['127.0.0.1:3306:3306']
    tmpfs: [/var/lib/mysql]
    healthcheck:
      test: [CMD, healthcheck.sh, --connect, --innodb_initialized]
      interval: 1s
      retries: 60

  redis:
    image: redis:7
    ports: ['127.0.0.1:6379:6379']
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 1s
      retries: 60
