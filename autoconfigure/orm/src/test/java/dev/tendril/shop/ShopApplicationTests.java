package dev.tendril.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.orm.Orm;
import dev.tendril.shop.ShopApplication.Customer;
import dev.tendril.shop.ShopApplication.Customers;
import dev.tendril.shop.ShopApplication.Purchase;
import dev.tendril.shop.ShopApplication.Purchases;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.transaction.support.TransactionTemplate;

class ShopApplicationTests {

    @DatabaseTest
    void oneClassServesAStockRepositoryInTheSameTransaction(ScratchDatabase database) {
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(ShopApplication.class)
                .web(WebApplicationType.NONE)
                .properties(database.properties())
                .run()) {
            Orm orm = context.getBean(Orm.class);
            Customers customers = context.getBean(Customers.class);
            Instant joined = Instant.parse("2024-05-06T07:08:09Z");
            LocalDate born = LocalDate.of(1990, 1, 2);
            context.getBean(TransactionTemplate.class).executeWithoutResult(status -> {
                Customer ann = customers.save(new Customer(null, "Ann", true, joined, born, null));
                Customer bob = orm.save(new Customer(null, "Bob", true, joined, born, null));
                orm.relation(ann, Customer::purchases).create(Map.of());
                assertThat(List.of(orm.fresh(ann), customers.findById(bob.id()).orElseThrow()))
                        .extracting(Customer::active, Customer::joinedAt, Customer::born)
                        .containsOnly(tuple(true, joined, born));
                assertThat(orm.load(List.of(ann, customers.findById(bob.id()).orElseThrow()), "purchases"))
                        .extracting(each -> each.purchases().list().size())
                        .containsExactly(1, 0);
                Purchase purchase =
                        context.getBean(Purchases.class).findAll().iterator().next();
                orm.load(purchase, "customer");
                assertThat(purchase.customer.get().name()).isEqualTo("Ann");
                status.setRollbackOnly();
            });
            assertThat(customers.count() + orm.query(Purchase.class).count()).isZero();
        }
    }

    @Test
    void aWebApplicationWritesJsonAndAnswers404() throws Exception {
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(ShopApplication.class)
                .properties("server.port=0", "server.address=127.0.0.1")
                .run()) {
            Orm orm = context.getBean(Orm.class);
            orm.relation(orm.create(Customer.class, Map.of("name", "Ann")), Customer::purchases)
                    .create(Map.of());
            String base =
                    "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/customers/";
            assertThat(get(base + "1?include=purchases").body())
                    .isEqualTo("{\"id\":1,\"name\":\"Ann\",\"purchases\":[{\"id\":1}]}");
            assertThat(get(base + "2").statusCode()).isEqualTo(404);
            assertThat(get(base + "abc").statusCode()).isEqualTo(404);
            assertThat(get(base + "1?include=secrets").statusCode()).isEqualTo(400);
        }
    }

    private static HttpResponse<String> get(String url) throws Exception {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
    }
}
