spring:
  main.banner-mode: off
  thymeleaf.check-template-location: false
tendril:
  secret: 0123456789abcdef0123456789abcdef
  logging.channels.loans.handlers: [{ path: target/loans.log }]
  auth:
    default-guard: web
    guards:
      web: { driver: session, provider: users }
      api: { driver: jwt, provider: users }
    providers:
      users: { table: users, fields: [email] }
