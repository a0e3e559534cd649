boot:
  application:
    name: conduit
  datasource:
    camel-case: true
  flyway:
    locations:
      - classpath:db/migration/common
      - classpath:db/migration/{vendor}
  cache:
    caches:
      tags:
        time-to-live: 1m
  web:
    cors:
      paths: /api/**
      allowed-origins: '*'
      allowed-methods: '*'

---
boot:
  config:
    activate:
      on-profile: postgres
  datasource:
    url: ${DATABASE_URL:postgres://localhost/conduit}
    pool:
      max-size: 20
