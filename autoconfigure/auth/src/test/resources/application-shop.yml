management.endpoints.web.exposure.include: "health,beans"
tendril:
  web:
    middleware-groups:
      staff: ["auth:admin-api", "role:admin,moderator", "throttle:100/1m"]
    routes:
      - { path: "/api/admin/**", middleware: [staff] }
      - { path: "/api/**", except: ["/api/admin/**"], middleware: ["auth:api,except=/api/free/**"] }
      - { path: "/api/publish/**", middleware: ["permission:post.publish,post.edit"] }
      - { path: "/api/vault/**", middleware: [two-factor] }
      - { path: "/api/lenient/**", middleware: ["two-factor:optional"] }
      - { path: "/api/limited/**", middleware: ["throttle:2/1m"] }
      - { path: "/api/both/**", middleware: [public] }
      - { path: "/mobile/**", middleware: ["auth:mobile"] }
      - { path: "/either/**", middleware: ["auth:web,api"] }
      - { path: "/anyone/**", middleware: ["auth:api,admin-api", "throttle:2/1m"] }
      - { path: "/open/**", middleware: [public] }
      - { path: "/hook/**", middleware: ["public:csrf=false"] }
      - { path: "/register/**", middleware: [guest] }
      - { path: "/welcome/**", middleware: ["guest:redirect=/elsewhere"] }
      - { path: "/office/**", middleware: ["auth:office"] }
      - { path: "/editors/**", middleware: ["role:editor,author,redirect=/open/sorry"] }
      - { path: "/vault/**", middleware: ["two-factor:redirect=/settings"] }
      - { path: "/members/**", middleware: ["auth:redirect=/open/join"] }
      - { path: "/legacy/**", middleware: ["basic:Old API"] }
      - { path: "/keyed/**", middleware: [api-key] }
      - { path: "/keyed/publish/**", middleware: ["permission:post.publish"] }
      - { path: "/keyed/authors/**", middleware: ["role:author"] }
      - { path: "/reports/**", middleware: ["api-key:X-Partner,scopes=reports.read"] }
      - { path: "/api/auth/**", middleware: ["cors:https://app.example"] }
  auth:
    default-guard: web
    guards:
      web:       { driver: session, provider: users, login-page: /login, home: /home, endpoints: /session, two-factor: true }
      office:    { driver: session, provider: admins, login-page: /office/login, idle-timeout: 5m, absolute-timeout: 20m }
      api:       { driver: jwt, provider: users, ttl: 1h, refresh-ttl: 14d, endpoints: /api/auth, api-keys: true, two-factor: true }
      mobile:    { driver: token, provider: users, endpoints: /mobile/auth, absolute-timeout: 20d, refresh-grace: 0, two-factor: true }
      admin-api: { driver: jwt, provider: admins, endpoints: /api/admin/auth }
    providers:
      users:
        table: users
        fields: [email]
        hidden: [notes]
        permissions-query: select permission from grants where user_id = ?
      admins: { table: admins, fields: [email, username] }
