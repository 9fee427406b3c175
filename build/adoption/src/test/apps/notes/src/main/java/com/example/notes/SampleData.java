package com.example.notes;

import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Seeder;
import java.util.List;
import java.util.Map;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;

@Component
class SampleData implements Seeder {

    private final Orm orm;
    private final PasswordEncoder passwords;

    SampleData(Orm orm, PasswordEncoder passwords) {
        this.orm = orm;
        this.passwords = passwords;
    }

    @Override
    public void run(Db db) {
        for (String name : List.of("ada", "bob")) {
            User user = orm.save(new User(null, name, name + "@example.com", passwords.encode("password"), null));
            orm.relation(user, User::notes).create(Map.of("text", "Hello from " + name));
        }
    }
}
