package dev.tendril.web.secret;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.web.RunningApp;
import dev.tendril.web.middleware.UseMiddleware;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

class SignedUrlsTests {

    private static final AtomicReference<Instant> NOW = new AtomicReference<>();
    private static RunningApp app;

    @BeforeAll
    static void start() {
        app = RunningApp.start(
                App.class,
                "server.servlet.context-path=/shop",
                "spring.mvc.servlet.path=/mvc",
                "tendril.secret=a-secret-for-tests-0123456789-abcdefghij");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void setTheClock() {
        NOW.set(Instant.parse("2030-01-01T00:00:00Z"));
    }

    @Test
    void aLinkWorksUntilItExpires() {
        assertThat(app.get(link()).body()).isEqualTo("é 7|a&b+c");
        NOW.set(NOW.get().plusSeconds(3599));
        assertThat(app.get(link(NOW.get().minusSeconds(3599))).status()).isEqualTo(200);
        NOW.set(NOW.get().plusSeconds(1));
        assertThat(app.get(link(NOW.get().minusSeconds(3600))).at("/code")).isEqualTo("link_expired");
    }

    /** The signature was worked out apart from the product. Links that have been mailed depend on it. */
    @Test
    void theFormatIsVersionOne() {
        assertThat(link())
                .isEqualTo(
                        "/shop/mvc/leave/%C3%A9%207?list=a%26b%2Bc&expires=1893459600&signature=1.e1b61ad2fb589744b5d285888b1b8b703180647a990e3db1cdb5f44b7c7089d4");
    }

    @ParameterizedTest
    @CsvSource({
        "%207,%208",
        "a%26b,a&b",
        "%2B,+",
        "expires=1,expires=2",
        "&expires,&list=x&expires",
        "&expires,&admin=1&expires",
        "signature=1.,signature=2.",
        "&signature=,&x=",
        "&signature,&signature=1.0&signature",
        "%207,%207;x=1"
    })
    void aChangedLinkIsRefused(String from, String to) {
        assertThat(link()).contains(from);
        assertThat(app.get(link().replace(from, to)).at("/code")).isEqualTo("invalid_signature");
    }

    @Test
    void whatMailProgramsDoToALinkIsHarmless() {
        assertThat(Stream.of(
                        link() + "&utm_source=mail",
                        link().replace("%C3%A9", "%c3%a9"),
                        link().replace("list=a%26b%2Bc&", "") + "&list=a%26b%2bc"))
                .allMatch(link -> app.get(link).status() == 200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://example.com/a", "//example.com", "/a?expires=1", "/a?signature=1"})
    void whatCannotBeSignedIsRefused(String path) {
        assertThatThrownBy(() -> app.bean(SignedUrls.class).sign(Duration.ofHours(1), path))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aLinkMayHaveAnIgnoredParameterOfItsOwn() {
        String link = app.bean(SignedUrls.class).sign(Duration.ofHours(1), "/leave/7?list=a&utm_source=mail");

        assertThat(Stream.of(link, link + "&utm_source=other"))
                .allMatch(each -> app.get(each).status() == 200);
        assertThat(app.get(link.replace("list=a", "list=b")).status()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a/b", "a;b", "50%", "..", ".", "", "a\\b", "a\nb"})
    void aVariableThatNoPathCanCarryIsRefusedButFitsTheQuery(String value) {
        SignedUrls urls = app.bean(SignedUrls.class);

        assertThatThrownBy(() -> urls.sign(Duration.ofHours(1), "/leave/{user}?list=a", value))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("query");
        assertThat(app.get(urls.sign(Duration.ofHours(1), "/leave/7?list={list}", value))
                        .body())
                .isEqualTo("7|" + value);
    }

    private static String link() {
        return link(NOW.get());
    }

    private static String link(Instant madeAt) {
        Instant now = NOW.getAndSet(madeAt);
        String link = app.bean(SignedUrls.class).sign(Duration.ofHours(1), "/leave/{user}?list={list}", "é 7", "a&b+c");
        NOW.set(now);
        return link;
    }

    @RestController
    static class App {

        @Bean
        Clock clock() {
            InstantSource source = NOW::get;
            return source.withZone(ZoneOffset.UTC);
        }

        @GetMapping("/leave/{user}")
        @UseMiddleware("signed:ignore=utm_source")
        String leave(@PathVariable String user, @RequestParam String list) {
            return user + "|" + list;
        }
    }
}
