package dev.tendril.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.logging.ExceptionReport;
import dev.tendril.logging.LogEntry;
import dev.tendril.logging.LogHandler;
import dev.tendril.logging.Logs;
import dev.tendril.logging.ReportSink;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.middleware.UseMiddleware;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class WithLoggingTests {

    @RestController
    static class Shop {

        final List<LogEntry> audited = new CopyOnWriteArrayList<>();
        final List<ExceptionReport> reports = new CopyOnWriteArrayList<>();

        @Bean
        LogHandler trail() {
            return audited::add;
        }

        @Bean
        ReportSink sink() {
            return reports::add;
        }

        @GetMapping("/orders/{id}")
        @UseMiddleware("audit:order.read")
        String order(@PathVariable int id) {
            if (id == 0) {
                throw new ForbiddenException("Not yours.");
            }
            return "order " + List.of("a", "b").get(id);
        }
    }

    @Test
    void errorsCarryTheRequestIdAndRoutesAreAudited() {
        try (RunningApp app = RunningApp.start(
                Shop.class, "tendril.logging.enabled=true", "tendril.logging.channels.audit.handlers[0].bean=trail")) {
            Shop shop = app.bean(Shop.class);
            app.get("/orders/1", "X-Request-Id", "r1");
            assertThat(app.get("/orders/0", "X-Request-Id", "r2").at("/request_id"))
                    .isEqualTo("r2");
            assertThat(app.get("/orders/9", "X-Request-Id", "r3").at("/request_id"))
                    .isEqualTo("r3");
            Awaitility.await().until(() -> shop.audited.size() == 3);
            app.bean(Logs.class).flush(Duration.ofSeconds(30));

            assertThat(shop.reports).extracting(ExceptionReport::requestId).containsExactly("r3");
            assertThat(shop.audited)
                    .extracting(entry -> entry.message() + " " + entry.context().get("request_id") + " "
                            + entry.context().get("status") + " "
                            + entry.context().get("address"))
                    .containsExactlyInAnyOrder(
                            "order.read r1 200 127.0.0.1",
                            "order.read r2 403 127.0.0.1",
                            "order.read r3 failed 127.0.0.1");
        }
    }
}
