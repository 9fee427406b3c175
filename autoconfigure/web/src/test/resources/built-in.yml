management.endpoints.web.exposure.include: middleware,health
tendril:
  web:
    trusted-proxies: [127.0.0.1, 10.0.0.0/8, "fd00::/8"]
    cors.allowed-origins: ["https://default.example"]
    middleware-groups:
      api: ["cors:https://app.example,https://*.shop.example,credentials=true,expose=X-Extra,max-age=1h", secure-headers]
    routes:
      - { path: "/private/**", middleware: [api] }
      - { path: "/private/limited", middleware: ["throttle:2/1m"] }
      - { path: "/limited/**", middleware: ["throttle:2/1m"] }
      - { path: "/limited/tight", middleware: ["throttle:1/10s"] }
      - { path: "/other", middleware: ["throttle:2/minute"] }
      - { path: "/posts/*", methods: [get], middleware: ["cache:5m,public"] }
      - { path: "/posts/7", middleware: ["secure-headers:frame=sameorigin,csp=default-src 'self',referrer=off"] }
      - { path: "/actuator/health", middleware: ["throttle:1/1d"] }
