server:
  address: 127.0.0.1
  port: 0
  shutdown: immediate
logging.level.root: warn
spring:
  main.banner-mode: "off"
  autoconfigure.exclude:
    - org.springframework.boot.session.data.redis.autoconfigure.SessionDataRedisAutoConfiguration
    - org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration
    - org.springframework.boot.data.redis.autoconfigure.DataRedisReactiveAutoConfiguration
    - org.springframework.boot.data.redis.autoconfigure.DataRedisRepositoriesAutoConfiguration
tendril:
  secret: a-secret-for-tests-0123456789-abcdefghij
  auth.bcrypt-cost: 4
  web.trusted-proxies: [127.0.0.1]
