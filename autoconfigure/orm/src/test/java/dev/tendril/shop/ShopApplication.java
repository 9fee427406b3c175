package dev.tendril.shop;

import dev.tendril.orm.BelongsTo;
import dev.tendril.orm.HasMany;
import dev.tendril.orm.Includes;
import dev.tendril.orm.Many;
import dev.tendril.orm.One;
import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.schema.Schema;
import java.time.Instant;
import java.time.LocalDate;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.data.annotation.Id;
import org.springframework.data.jdbc.repository.config.EnableJdbcRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An application whose entities serve both Tendril and stock repositories. */
@SpringBootApplication
@EnableJdbcRepositories(considerNestedRepositories = true)
@RestController
public class ShopApplication {

    record Customer(
            @Id Long id,
            String name,
            boolean active,
            Instant joinedAt,
            LocalDate born,
            @HasMany Many<Purchase> purchases) {}

    static class Purchase {
        @Id
        Long id;

        Long customerId;

        @BelongsTo
        One<Customer> customer;

        public Long getId() {
            return id;
        }
    }

    interface Customers extends CrudRepository<Customer, Long> {}

    interface Purchases extends CrudRepository<Purchase, Long> {}

    @Component
    static class V1Shop implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            schema.create("customer", t -> {
                t.id();
                t.string("name");
                t.bool("active");
                t.timestamp("joined_at").nullable();
                t.date("born").nullable();
            });
            schema.create("purchase", t -> {
                t.id();
                t.foreignId("customer_id").references("customer");
            });
        }
    }

    private final Orm orm;

    ShopApplication(Orm orm) {
        this.orm = orm;
    }

    @GetMapping("/customers/{id}")
    Customer show(@PathVariable String id, @RequestParam(required = false) String include) {
        return Includes.allow("purchases")
                .apply(orm.query(Customer.class).select("name"), include, null)
                .findOrFail(id);
    }
}
