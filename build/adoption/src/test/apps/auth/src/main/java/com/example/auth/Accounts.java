package com.example.auth;

import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Seeder;
import java.util.Map;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;

@Component
record Accounts(PasswordEncoder passwords) implements Seeder {

    @Override
    public void run(Db db) {
        db.table("users").insert(Map.of("email", "ada@example.com", "password", passwords.encode("password")));
    }
}
