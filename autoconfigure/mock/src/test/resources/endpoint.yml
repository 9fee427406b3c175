server:
  port: 0
  address: 127.0.0.1
tendril:
  mock:
    endpoint:
      enabled: true
      allowed-origins: ["https://app.example"]
    templates:
      users:
        $num: 2
        fullName: name
        age:
        tags: [{ $num: 3, $type: words }]
      user:
        $path: /api/users/{id}
        $returnType: struct
        home: { city: "faker:address.city" }
      inline: '{"$num": 1, "id": "autoincrement"}'
