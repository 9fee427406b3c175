package com.example.sql;

import dev.tendril.sql.Db;
import java.util.List;
import java.util.Map;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class App {

    public static void main(String[] args) {
        SpringApplication.run(App.class, args);
    }

    @Bean
    CommandLineRunner plant(Db db) {
        return args -> {
            db.table("plants").insert(List.of(Map.of("name", "fig"), Map.of("name", "pea")));
            System.out.println(
                    "found: " + db.table("plants").where("name", "pea").get());
        };
    }
}
