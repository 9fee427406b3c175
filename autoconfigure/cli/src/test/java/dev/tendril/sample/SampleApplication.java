package dev.tendril.sample;

import dev.tendril.mock.MockType;
import dev.tendril.mock.Mocks;
import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.migration.Seeder;
import dev.tendril.sql.schema.Schema;
import dev.tendril.web.middleware.UseMiddleware;
import java.util.Map;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The application that the commands are run through. */
@SpringBootApplication
@RestController
public class SampleApplication {

    @Component
    static class V1Notes implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            schema.create("notes", t -> t.string("text"));
        }

        @Override
        public void down(Schema schema, Db db) {
            schema.drop("notes");
        }
    }

    @Component
    record NoteSeeder(Mocks mock) implements Seeder {

        @Override
        public void run(Db db) {
            db.table("notes").insert(mock.rows(Map.of("$num", 3, "text", "sku")));
        }
    }

    public static void main(String[] arguments) {
        SpringApplication.run(SampleApplication.class, arguments);
    }

    /** Reads a table as it starts, as an application's beans may. */
    SampleApplication(Db db) {
        db.table("notes").count();
    }

    @Bean
    static MockType sku() {
        return MockType.of("sku", (index, values) -> "SKU" + index);
    }

    @Bean
    ApplicationRunner runner() {
        return arguments -> System.err.println("the runner ran");
    }

    @GetMapping("/notes")
    @UseMiddleware("throttle:5/1m")
    String notes() {
        return "notes";
    }
}
