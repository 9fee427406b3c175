tendril:
  sql:
    seeders:
      enabled: true
  auth:
    guards:
      web: { driver: session, provider: users }
    providers:
      users: { table: users, fields: [email] }
