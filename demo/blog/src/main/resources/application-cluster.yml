# Several nodes on one database and one Redis. Give them all the same tendril.secret and, unless they run on one
# machine, a shared tendril.wire.uploads.folder.
spring:
  # A store that is away should cost a request a few seconds, not half a minute.
  datasource.hikari:
    connection-timeout: 2000
    validation-timeout: 1000
  data.redis:
    timeout: 2s
    connect-timeout: 2s

tendril:
  auth.store.type: redis
  web.throttle.store: redis
