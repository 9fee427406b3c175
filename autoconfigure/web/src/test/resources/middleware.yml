tendril:
  web:
    middleware-groups:
      pair: ["mark:group-1", second]
      second: ["mark:group-2"]
    routes:
      - { path: /order, middleware: ["mark:low,priority=low", "mark:yaml-1", pair, "mark:yaml-2"] }
      - { path: /admin/lifted, without: [plan] }
      - { path: "/admin/**", except: ["/admin/open/**"], middleware: ["plan:pro,team,except=/admin/option|/admin/other"] }
