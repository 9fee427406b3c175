server.servlet.context-path: /app
management:
  server: { port: 0, address: 127.0.0.1 }
  endpoints.web.exposure.include: "health,beans"
tendril:
  web:
    routes:
      - { path: "/actuator/health/**", middleware: [public] }
      - { path: "/api/**", middleware: ["auth:api"] }
      - { path: "/theirs/named/**", middleware: ["auth:api"] }
      - { path: "/theirs/bosses/**", middleware: ["role:BOSS"] }
      - { path: "/theirs/ours/**", middleware: ["auth:web"] }
      - { path: "/plant/**", middleware: ["basic:guard=prefixed"] }
      - { path: "/gateway/**", middleware: ["auth:gateway"] }
      - { path: "/prefixed/**", middleware: ["auth:prefixed"] }
  auth:
    default-guard: web
    store.type: memory
    guards:
      web:      { driver: session, provider: directory, logout-path: /leave, after-logout: /bye }
      api:
        driver: jwt
        provider: directory
        endpoints: /api/auth
        jwt: { algorithm: HS512, secret: a-shared-secret-for-tests-0123456789-abcdefghijklmnopqrstuvwxyz-0123 }
      gateway:  { driver: signed-header, provider: robots, endpoints: /gateway/auth, options: { header: X-Robot } }
      prefixed: { driver: prefixed, provider: robots, endpoints: /prefixed/auth }
