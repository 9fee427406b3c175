management.endpoints.web.exposure.include: "health,beans"
tendril:
  web:
    routes:
      - { path: "/", middleware: [public] }
      - { path: "/open/**", middleware: [public] }
      - { path: "/hook/**", middleware: ["public:csrf=false"] }
      - { path: "/members/**", middleware: [auth] }
      - { path: "/members/board/**", middleware: ["role:chair"] }
      - { path: "/members/money/**", middleware: ["password-confirmed:15m"] }
      - { path: "/api/**", middleware: ["auth:api"] }
      - { path: "/api/desk/billing/**", middleware: ["auth:api"], without: [auth] }
      - { path: "/api/desk/**", middleware: ["auth:api", "role:chair"], without: [auth] }
      - { path: "/api/money/**", middleware: ["password-confirmed:15m"] }
      - { path: "/api/auth/two-factor/**", middleware: [two-factor] }
      - { path: "/keyed/**", middleware: [api-key, "role:member"] }
      - { path: "/basic/**", middleware: [basic] }
  auth:
    default-guard: web
    guards:
      web: { driver: session, provider: members, home: /members/who, endpoints: /session }
      api: { driver: jwt, provider: members, endpoints: /api/auth, api-keys: true, two-factor: true }
