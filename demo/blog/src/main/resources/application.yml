server:
  address: 127.0.0.1
  servlet:
    session:
      tracking-modes: cookie

spring:
  application:
    name: blog
  main:
    banner-mode: off
  data:
    redis.repositories.enabled: false

tendril:
  sql:
    seeders:
      enabled: true
  web:
    middleware-groups:
      staff: ["auth:admin-api", "role:admin", "throttle:100/1m"]
    routes:
      # Whatever has no rule here and no @UseMiddleware needs the default guard.
      - { path: "/**", middleware: [secure-headers] }
      - { path: "/", middleware: [public] }
      - { path: "/posts/*", middleware: [public] }
      - { path: "/posts/*/cover", middleware: [public] }
      - { path: "/components/**", middleware: [public] }
      - { path: "/css/**", middleware: [public] }
      - { path: "/js/**", middleware: [public] }
      - { path: "/favicon.svg", middleware: [public] }
      - { path: "/files/**", middleware: [public] }
      - { path: "/mock/**", middleware: ["public:csrf=false"] }
      - { path: "/api/posts.csv", middleware: [public] }
      - { path: "/api/posts/**", methods: [GET], middleware: [public] }
      - { path: "/api/posts/**", middleware: [count-queries] }
      - { path: "/api/admin/**", middleware: [staff] }
  auth:
    default-guard: web
    guards:
      web: { driver: session, provider: users, login-page: /login, home: /dashboard }
      api: { driver: jwt, provider: users, ttl: 1h, refresh-ttl: 14d, endpoints: /api/auth, two-factor: true }
      admin-api: { driver: jwt, provider: admins, endpoints: /api/admin/auth }
    providers:
      users:
        table: users
        fields: [email]
        roles-query: select name from roles join user_roles on role_id = id where user_id = ?
        permissions-query: select permission from roles join user_roles on role_id = id where user_id = ?
      admins: { table: admins, fields: [email, username] }
  wire:
    layout: component-page
  mock:
    endpoint:
      enabled: true
    templates:
      gardeners: { $num: 5, id: autoincrement, name: name, email: email, city: "faker:address.city" }

---
# A single node keeps its sessions in memory, and needs no Redis.
spring:
  config.activate.on-profile: "!cluster"
  autoconfigure.exclude: org.springframework.boot.session.data.redis.autoconfigure.SessionDataRedisAutoConfiguration
