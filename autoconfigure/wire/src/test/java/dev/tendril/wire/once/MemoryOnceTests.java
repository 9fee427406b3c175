package dev.tendril.wire.once;

import static dev.tendril.wire.once.Sending.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.MovingClock;
import dev.tendril.wire.testing.Visitor;
import java.net.URLDecoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.StaticMessageSource;

class MemoryOnceTests extends OnceContract {

    @BeforeAll
    void startNode() {
        node = start(Beans.class, "tendril.wire.request-timeout=3s");
        other = node;
    }

    @AfterAll
    void stopNode() {
        node.close();
    }

    /** The replies of earlier tests expire. */
    @BeforeEach
    void later() {
        node.context().getBean(MovingClock.class).pass(Duration.ofHours(1));
    }

    @Test
    void aSecondNodeRunsOnlyWhatNamesIt() {
        try (App second = start(Beans.class)) {
            Sending pay = Sending.of(till, "pay", 0);
            pay.first(node, store);
            Sending next = Sending.of(till, "pay", 0);
            HttpResponse<String> bounce = next.first(second, store);

            assertThat(outcome(pay.retry(second, store, 1))).isEqualTo("409 unknown");
            assertThat(outcome(bounce)).isEqualTo("409 elsewhere");
            assertThat(second.journal().take()).isEmpty();
            assertThat(outcome(next.first(
                            second, bounce.headers().firstValue("X-Wire-Store").orElseThrow())))
                    .isEqualTo("200 ran");
        }
    }

    @Test
    void theTagHasTheTimeoutAndTheTextsOfTheLocale() {
        String german =
                node.visitor().header("Accept-Language", "de").get("/c/till").body();

        assertThat(Visitor.attributes(german, "data-timeout")).containsExactly("3000");
        assertThat(Visitor.JSON
                        .readTree(Visitor.attributes(german, "data-texts").get(0))
                        .toString())
                .isEqualTo("{\"retry\":\"Versuch's \\\"später\\\" <b>\"}");
        assertThat(node.visitor().header("Accept-Language", "fr").get("/c/till").body())
                .doesNotContain("data-texts");
    }

    @Test
    void aRefusalNamesTheUpdateThatCausedIt() {
        HttpResponse<String> refusal = till.visitor()
                .update(List.of(
                        till.entry(Map.of("paid", 1), List.of()),
                        till.entry(Live.map("paid", 2, "no such.é", 1), List.of())));

        assertThat(refusal.statusCode()).isEqualTo(400);
        assertThat(URLDecoder.decode(
                        refusal.headers().firstValue("X-Wire-Refused").orElseThrow(), StandardCharsets.UTF_8))
                .isEqualTo("[[1,\"no such.\\u00e9\"]]");
    }

    @Test
    void severalDownloadsShareAReply() {
        Live after = till.send(Map.of(), Collections.nCopies(3, Live.action("receipts")));

        assertThat(after.effects().at("/download/content").asString()).isEqualTo("YQ==");
        assertThat(after.effects().get("downloads"))
                .hasSize(2)
                .containsOnly(after.effects().get("download"));
    }

    @Configuration(proxyBeanMethods = false)
    static class Beans {

        @Bean
        MovingClock clock() {
            return new MovingClock();
        }

        @Bean
        MessageSource messageSource() {
            StaticMessageSource messages = new StaticMessageSource();
            messages.addMessage("tendril.wire.notice.retry", Locale.GERMAN, "Versuch's \"später\" <b>");
            messages.setUseCodeAsDefaultMessage(true);
            return messages;
        }
    }
}
