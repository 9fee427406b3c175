package com.example.orm;

import dev.tendril.orm.HasMany;
import dev.tendril.orm.Many;
import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import dev.tendril.sql.QueryLog;
import java.util.List;
import java.util.Map;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

@SpringBootApplication
public class App {

    public static void main(String[] args) {
        SpringApplication.run(App.class, args);
    }

    @Bean
    CommandLineRunner plant(Orm orm, Db db) {
        return args -> {
            for (String name : List.of("fig", "pea", "yew")) {
                orm.relation(orm.create(Bed.class, Map.of("name", "bed")), Bed::plants)
                        .create(Map.of("name", name));
            }
            try (QueryLog log = db.startLog()) {
                List<String> names = orm.query(Bed.class).orderBy("id").get().stream()
                        .map(bed -> bed.plants().list().get(0).name())
                        .toList();
                System.out.println(names + " in " + log.count() + " queries");
            }
        };
    }

    @Table("beds")
    record Bed(@Id Long id, String name, @HasMany Many<Plant> plants) {}

    @Table("plants")
    record Plant(@Id Long id, Long bedId, String name) {}
}
