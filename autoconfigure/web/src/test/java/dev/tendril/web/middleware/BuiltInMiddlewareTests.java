package dev.tendril.web.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.MovableClock;
import dev.tendril.web.Redirect;
import dev.tendril.web.ResponseBuilder;
import dev.tendril.web.Responses;
import dev.tendril.web.RunningApp;
import dev.tendril.web.RunningApp.Reply;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.databind.JsonNode;

/** Runs beside an app's own Spring Security chain, under a context path and a servlet path, with Actuator on its own port. */
class BuiltInMiddlewareTests {

    private static final String BASE = "/shop/mvc";
    private static final String PREFLIGHT = "Access-Control-Request-Method";

    private static RunningApp app;

    @BeforeAll
    static void start() {
        app = RunningApp.startWithSecurityAndActuator(
                App.class,
                "spring.config.name=built-in",
                "server.servlet.context-path=/shop",
                "spring.mvc.servlet.path=/mvc",
                "server.forward-headers-strategy=framework",
                "management.server.port=0",
                "management.server.address=127.0.0.1");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void closeEveryWindow() {
        app.bean(MovableClock.class).advance(Duration.ofDays(2));
    }

    @Test
    void throttleAnswers429UntilTheWindowCloses() {
        MovableClock clock = app.bean(MovableClock.class);
        long reset = clock.instant().getEpochSecond() + 60;
        assertThat(limits(get("/limited/a"))).isEqualTo("200 2 1 " + reset);
        clock.advance(Duration.ofMillis(20_500));
        assertThat(limits(get("/limited/b"))).isEqualTo("200 2 0 " + reset);
        Reply refused = get("/limited/a");
        assertThat(limits(refused)).isEqualTo("429 2 0 " + reset);
        assertThat(refused.header("Retry-After")).isEqualTo("40");
        assertThat(refused.at("/code")).isEqualTo("too_many_requests");
        assertThat(get("/other").status()).as("another rule has its own count").isEqualTo(200);
        clock.advance(Duration.ofMillis(39_500));
        assertThat(get("/limited/a").status()).isEqualTo(200);
    }

    @Test
    void ofTwoThrottlesTheTighterIsShown() {
        assertThat(limits(get("/limited/tight"))).startsWith("200 1 0");
        assertThat(limits(get("/limited/tight"))).startsWith("429 1 0");
    }

    @Test
    void throttleCountsAUserAtAnyAddressAndApartFromOthers() {
        assertThat(Stream.of("192.0.2.1", "192.0.2.2", "192.0.2.3")
                        .map(address -> get(
                                        "/private/limited", "Authorization", basic("ann"), "X-Forwarded-For", address)
                                .status()))
                .containsExactly(200, 200, 429);
        assertThat(get("/private/limited", "Authorization", basic("bob"), "X-Forwarded-For", "192.0.2.1")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void aClientCannotChooseItsAddressThroughATrustedProxy() {
        assertThat(Stream.of("198.51.100.1", "198.51.100.2", "10.0.0.9")
                        .map(claimed -> get("/other", "X-Forwarded-For", claimed + ", 192.0.2.7, 10.1.1.1")
                                .status()))
                .containsExactly(200, 200, 429);
        assertThat(get("/other", "X-Forwarded-For", "192.0.2.8").status()).isEqualTo(200);
    }

    @Test
    void namedThrottlesShareACountAndAnEarlyOneCountsFailedLogins() {
        assertThat(Stream.of("/private/a", "/private/b").map(path -> get(path).status()))
                .containsExactly(401, 429);
    }

    @Test
    void corsAnswersAPreflightBeforeSpringSecurityDoes() {
        Reply reply = app.send(
                "OPTIONS",
                BASE + "/private/limited",
                "",
                "Origin",
                "https://eu.shop.example",
                PREFLIGHT,
                "PUT",
                "Access-Control-Request-Headers",
                "authorization");
        assertThat(reply.status()).isEqualTo(200);
        assertThat(Stream.of("Allow-Origin", "Allow-Credentials", "Allow-Headers", "Max-Age")
                        .map(name -> reply.header("Access-Control-" + name)))
                .containsExactly("https://eu.shop.example", "true", "authorization", "3600");
        assertThat(reply.header("X-RateLimit-Limit")).isEmpty();
    }

    @Test
    void refusalsCarryCorsAndSecurityHeaders() {
        Reply reply = get("/private/limited", "Origin", "https://app.example");
        assertThat(reply.status()).isEqualTo(401);
        assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo("https://app.example");
        assertThat(reply.header("Access-Control-Expose-Headers")).contains("X-Total-Count", "X-Extra");
        assertThat(reply.header("Content-Security-Policy")).isEqualTo("object-src 'none'; base-uri 'self'");
        assertThat(reply.header("Strict-Transport-Security")).isEmpty();
        assertThat(get("/private/limited", "X-Forwarded-Proto", "https").header("Strict-Transport-Security"))
                .isEqualTo("max-age=31536000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"https://other.example", "https://app.example.other.example", "https://notshop.example", "null"})
    void corsRefusesOtherOrigins(String origin) {
        assertThat(get("/private/limited", "Origin", origin).at("/code")).isEqualTo("cors_refused");
    }

    @Test
    void aPreflightFindsTheAnnotationOfTheRequestThatItAnnounces() {
        assertThat(app.send("OPTIONS", BASE + "/notes", "", "Origin", "https://default.example", PREFLIGHT, "POST")
                        .header("Access-Control-Allow-Origin"))
                .isEqualTo("https://default.example");
    }

    @Test
    void cacheIsForSuccessfulReadsAndYieldsToTheHandler() {
        assertThat(get("/posts/200").header("Cache-Control")).isEqualTo("max-age=300, public");
        assertThat(get("/posts/203").header("Cache-Control")).isEqualTo("max-age=1, private");
        for (String id : List.of("302", "404", "x")) {
            assertThat(get("/posts/" + id).header("Cache-Control")).isEqualTo("no-store");
        }
        assertThat(app.send("POST", BASE + "/notes", "{}", "Content-Type", "application/json")
                        .header("Cache-Control"))
                .doesNotContain("private");
        assertThat(get("/notes").header("Cache-Control")).isEqualTo("max-age=60, private");
    }

    @Test
    void secureHeadersTakeOptions() {
        Reply reply = get("/posts/7");
        assertThat(Stream.of("Content-Security-Policy", "Referrer-Policy").map(reply::header))
                .containsExactly("default-src 'self'; frame-ancestors 'self'", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/shop/mvc/other",
                "/%73hop/mvc/other",
                "/shop/%6Dvc/other",
                "/shop/mvc/%6Fther",
                "/shop;a/mvc/other",
                "/shop/mvc;a/other",
                "/shop//mvc/other",
                "/shop/x/../mvc/other"
            })
    void neitherTheContextPathNorTheServletPathSlipsPastARule(String path) {
        get("/other");
        get("/other");
        assertThat(app.get(path).status()).isIn(400, 429);
    }

    @Test
    void springSecuritysExceptionsStillReachIt() {
        assertThat(get("/denied").status()).isEqualTo(401);
        Reply refused = get("/denied", "Authorization", basic("ann"));
        assertThat(refused.status()).isEqualTo(403);
        assertThat(refused.at("/instance")).isEqualTo("/shop/mvc/denied");
    }

    @Test
    void intendedFindsThePageThatSpringSecuritySaved() {
        String session = get("/private/limited?a=1", "Accept", "text/html")
                .header("Set-Cookie")
                .split(";")[0];
        assertThat(get("/signed-in", "Cookie", session).header("Location")).startsWith("/shop/mvc/private/limited?a=1");
    }

    @Test
    void rulesHoldOnTheManagementPort() {
        assertThat(Stream.of(1, 2).map(time -> app.get(actuator("health")).status()))
                .containsExactly(200, 429);
    }

    @Test
    void actuatorListsEachRouteWithItsEffectiveMiddleware() {
        assertThat(app.get(actuator("middleware"))
                        .json()
                        .get("routes")
                        .valueStream()
                        .map(route -> route.get("method").asString() + " "
                                + route.get("path").asString() + " " + names(route.get("middleware")) + " "
                                + names(route.get("sometimes"))))
                .contains(
                        "GET /private/limited [cors, secure-headers, throttle] []",
                        "GET /limited/{name} [throttle] [throttle]",
                        "GET /posts/{status} [cache] [secure-headers]",
                        "POST /notes [cors, cache] []",
                        "GET /limited/nested/{id} [throttle] []",
                        "GET /denied [] []")
                .anyMatch(route -> route.startsWith("* /** [] [cors"));
    }

    private static List<String> names(JsonNode specs) {
        return specs.valueStream().map(spec -> spec.asString().split(":")[0]).toList();
    }

    private static String actuator(String endpoint) {
        return "http://127.0.0.1:" + app.port("local.management.port") + "/actuator/" + endpoint;
    }

    private static Reply get(String path, String... headers) {
        return app.get(BASE + path, headers);
    }

    private static String basic(String user) {
        return "Basic " + HttpHeaders.encodeBasicAuth(user, "password", null);
    }

    private static String limits(Reply reply) {
        return reply.status() + " "
                + Stream.of("Limit", "Remaining", "Reset")
                        .map(name -> reply.header("X-RateLimit-" + name))
                        .collect(Collectors.joining(" "));
    }

    @Import({Handlers.class, MovableClock.class})
    static class App {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/private/**")
                            .authenticated()
                            .anyRequest()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .csrf(csrf -> csrf.ignoringRequestMatchers("/notes"))
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return name -> User.withUsername(name).password("{noop}password").build();
        }

        @Bean
        RouterFunction<ServerResponse> functions() {
            return RouterFunctions.route()
                    .path(
                            "/limited/nested",
                            nested -> nested.GET(
                                    "/{id}", request -> ServerResponse.ok().build()))
                    .build();
        }
    }

    @RestController
    static class Handlers {

        @GetMapping({"/limited/{name}", "/other", "/private/limited"})
        void limited() {}

        @GetMapping("/private/a")
        @UseMiddleware("throttle:1/1h,name=pair,by=address,priority=high")
        void first() {}

        @GetMapping("/private/b")
        @UseMiddleware("throttle:1/1h,name=pair,by=address,priority=high")
        void second() {}

        @GetMapping("/posts/{status}")
        ResponseEntity<Void> post(@PathVariable int status) {
            ResponseBuilder response = Responses.status(Math.max(200, status));
            return (status == 203 ? response.cache(Duration.ofSeconds(1)) : response).build();
        }

        @GetMapping("/notes")
        @UseMiddleware("cache:1m")
        void notes() {}

        @PostMapping(path = "/notes", consumes = "application/json")
        @UseMiddleware({"cache:1m", "cors"})
        void note() {}

        @GetMapping("/denied")
        void denied() {
            throw new AccessDeniedException("No");
        }

        @GetMapping("/signed-in")
        Redirect signedIn() {
            return Responses.intended("/");
        }
    }
}
