tendril:
  sql.seeders.enabled: true
  auth:
    guards:
      api: { driver: jwt, provider: users, endpoints: /api/auth }
    providers:
      users: { table: users }
