package dev.tendril.wire.security;

import static dev.tendril.wire.testing.Live.action;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareConfigurer;
import dev.tendril.web.middleware.MiddlewareHandler;
import dev.tendril.wire.Action;
import dev.tendril.wire.On;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.server.Counter;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Journal;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** An app with filter chains, method security and middleware of its own. */
class GuardTests {

    private static App app;

    private final Visitor guest = app.visitor();

    /** The users' roles and the open gates, which a test may change between a page and its update. */
    static class Rights {
        final Map<String, String> roles = new ConcurrentHashMap<>();
        final Set<String> gates = ConcurrentHashMap.newKeySet();
    }

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity
    @Import({Counter.class, Ledger.class, Safe.class, Rights.class, Tokens.class})
    static class Secured {

        @Bean
        @Order(1)
        SecurityFilterChain chainWithNoRules(HttpSecurity http) {
            return http.securityMatcher("/free/**").build();
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(rules -> rules.requestMatchers(
                                    "/c/**", "/t/**", "/token", "/error", "/gated/**", "/walled/**")
                            .permitAll()
                            .requestMatchers("/admin/**")
                            .hasRole("ADMIN")
                            .requestMatchers("/local/**")
                            .access((user, call) -> new AuthorizationDecision(
                                    call.getRequest().getRemoteAddr().equals("127.0.0.1")))
                            .anyRequest()
                            .authenticated())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        UserDetailsService users(Rights rights) {
            return name -> User.withUsername(name)
                    .password("{noop}secret")
                    .roles(rights.roles.get(name))
                    .build();
        }

        @Bean
        static RoleHierarchy hierarchy() {
            return RoleHierarchyImpl.fromHierarchy("ROLE_ADMIN > ROLE_USER");
        }

        @Bean
        Middleware gate(Rights rights) {
            return new Middleware() {
                @Override
                public String name() {
                    return "gate";
                }

                @Override
                public boolean persistent() {
                    return true;
                }

                @Override
                public MiddlewareHandler configure(MiddlewareArguments arguments) {
                    String gate = arguments.value().orElseThrow();
                    return (request, response, next) -> {
                        if (rights.gates.contains(gate)) {
                            next.doFilter(signedIn(request), response);
                        } else if (gate.equals("wall")) {
                            throw new ForbiddenException("Closed");
                        } else {
                            response.sendRedirect("/login");
                        }
                    };
                }
            };
        }

        /** Stands for a guard that knows its user only once its middleware has run. */
        private static HttpServletRequest signedIn(HttpServletRequest request) {
            return new HttpServletRequestWrapper(request) {
                @Override
                public String getRemoteUser() {
                    return getHeader("X-Member");
                }
            };
        }

        @Bean
        Middleware visit(Journal journal) {
            return noting("visit", journal);
        }

        @Bean
        Middleware open(Journal journal) {
            return noting("public", journal);
        }

        private static Middleware noting(String name, Journal journal) {
            return Middleware.of(name, (request, response, next) -> {
                journal.add(name + " " + request.getRequestURI());
                next.doFilter(request, response);
            });
        }

        @Bean
        MiddlewareConfigurer routes() {
            return routes -> {
                routes.path("/gated/**").use("gate:door", "visit");
                routes.path("/walled/**").use("gate:wall");
            };
        }
    }

    @Controller
    static class Tokens {
        @GetMapping("/token")
        @ResponseBody
        String token(CsrfToken token) {
            return token.getToken();
        }
    }

    @Wire(inline = """
            <div>[[${entries}]] <b sec:authorize="hasRole('ADMIN')">admin</b><wire:component name="counter" th:if="${entries > 0}"/>
              <form th:action="@{/classic}" method="post"></form></div>""")
    static class Ledger extends WireComponent {
        public int entries;
        private final Journal journal;

        Ledger(Journal journal) {
            this.journal = journal;
        }

        @Action
        public void write() {
            journal.add("written");
            entries++;
        }

        @Action
        @On("erase")
        @PreAuthorize("hasRole('USER') and #owner == authentication.name")
        public void erase(String owner) {
            entries = -1;
        }
    }

    @PreAuthorize("hasRole('ADMIN')")
    @Wire(inline = "<div>Code [[${code}]]</div>")
    static class Safe extends WireComponent {
        public int code = 1234;

        @Action
        public void turn() {
            reset();
            code++;
        }
    }

    @BeforeAll
    static void start() {
        app = App.start(List.of(Secured.class), "tendril.wire.refusal-template=fragments :: members");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void grantEverything() {
        rights().roles.putAll(Map.of("ada", "ADMIN", "bo", "USER", "cy", "ADMIN"));
        rights().gates.addAll(List.of("door", "wall"));
        app.journal().take();
    }

    private static Rights rights() {
        return app.context().getBean(Rights.class);
    }

    private static Visitor signIn(Visitor visitor, String name) {
        return visitor.header(
                "Authorization", name == null ? null : "Basic " + HttpHeaders.encodeBasicAuth(name, "secret", null));
    }

    private static Visitor user(String name) {
        return signIn(app.visitor(), name);
    }

    private int post(Visitor visitor, String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(app.url() + path)).POST(HttpRequest.BodyPublishers.noBody());
        return visitor.send(request, HttpResponse.BodyHandlers.discarding()).statusCode();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/c/counter", "/free/c/counter", "/local/c/counter"})
    void guestUsesAComponentOnAPublicPage(String page) {
        assertThat(guest.open(page).call("increment").value("count")).isEqualTo(1);
        assertThat(guest.get("/wire/client.js").statusCode()).isEqualTo(200);
        assertThat(app.journal().take()).containsExactly("public /wire/update", "public /wire/client.js");
    }

    @Test
    void nothingElseIsOpened() {
        assertThat(Stream.of("/wire/update", "/wire/", "/wire/other", "/wire/client.js/x", "/body"))
                .allSatisfy(path -> assertThat(guest.get(path).statusCode()).isEqualTo(401));
        assertThat(post(user("ada"), "/c/counter")).as("CSRF elsewhere").isIn(401, 403);
        assertThat(post(guest, "/wire/client.js")).isIn(401, 403);
    }

    @Test
    void csrfIsOnAndTakesSpringSecuritysTokenToo() {
        Live counter = guest.open("/c/counter");
        Function<String, Integer> statusWith = token -> guest.post(Visitor.JSON.writeValueAsString(
                        Map.of("_token", token, "components", List.of(counter.entry(Map.of(), List.of())))))
                .statusCode();

        assertThat(statusWith.apply(guest.get("/token").body())).isEqualTo(200);
        assertThat(statusWith.apply(app.visitor().get("/token").body())).isEqualTo(419);
        assertThat(statusWith.apply("")).isEqualTo(419);
    }

    @Test
    void templateHasSecuritysDialectAndFormTokenOnEveryRender() {
        assertThat(user("ada").open("/c/ledger").refresh().html()).contains("<b>admin</b>", "name=\"_csrf\"");
        assertThat(guest.open("/c/ledger").refresh().html()).doesNotContain("admin");
    }

    @Test
    void snapshotOfOneUserIsRefusedForAnotherAndForAGuest() {
        Visitor browser = user("ada");
        Live ledger = browser.open("/c/ledger");

        assertThat(ledger.as(signIn(browser, "cy")).tryCall("write").statusCode())
                .isEqualTo(419);
        assertThat(ledger.as(signIn(browser, null)).tryCall("write").statusCode())
                .isEqualTo(419);
        assertThat(app.journal().take()).doesNotContain("written");
        assertThat(ledger.as(signIn(browser, "ada")).call("write").snapshot()).doesNotContain("\"ada\"");
    }

    @Test
    void guestsSnapshotBecomesThatOfTheUserWhoSignsIn() {
        Live ledger = guest.open("/c/ledger").as(signIn(guest, "bo")).call("write");

        assertThat(ledger.as(signIn(guest, "ada")).tryCall("write").statusCode())
                .isEqualTo(419);
    }

    @Test
    void urlRulesOfThePageHoldOnEveryUpdate() {
        Visitor ada = user("ada");
        Live ledger = ada.open("/admin/c/ledger").call("write");
        Live laterChild = ada.components(ledger.html()).get(0);
        app.journal().take();

        rights().roles.put("ada", "USER");

        assertThat(ledger.tryCall("write").statusCode()).isEqualTo(403);
        assertThat(laterChild.tryCall("increment").statusCode()).isEqualTo(403);
        assertThat(app.journal().take()).doesNotContain("written");
    }

    @Test
    void persistentMiddlewareOfThePageRunsAgainAndNoOther() {
        Live ledger = guest.open("/gated/c/ledger").call("write");
        Live laterChild = guest.components(ledger.html()).get(0);
        assertThat(app.journal().take()).containsExactly("visit /gated/c/ledger", "public /wire/update", "written");

        rights().gates.remove("door");

        assertThat(List.of(ledger.tryCall("write"), laterChild.tryCall("increment")))
                .allSatisfy(response -> assertThat(response.statusCode()).isEqualTo(302));
        assertThat(app.journal().take()).doesNotContain("written");
    }

    @Test
    void userIsTheOneThatThePagesMiddlewareFinds() {
        Live ledger = guest.header("X-Member", "m1").open("/gated/c/ledger").call("write");

        assertThat(ledger.as(guest.header("X-Member", "m2")).tryCall("write").statusCode())
                .isEqualTo(419);
    }

    @Test
    void oneRefusedPageStopsTheWholeRequest() {
        List<?> entries = Stream.of("/c/ledger", "/gated/c/ledger", "/walled/c/ledger")
                .map(page -> guest.open(page).entry(Map.of(), List.of(action("write"))))
                .toList();
        assertThat(Visitor.JSON.readTree(guest.update(entries).body()).get("components"))
                .hasSize(3);
        app.journal().take();

        rights().gates.remove("wall");

        assertThat(guest.update(entries).statusCode()).isEqualTo(403);
        assertThat(app.journal().take()).doesNotContain("written");
    }

    @Test
    void preAuthorizeOnAComponentGuardsItsMountAndEachUpdate() {
        assertThat(user("bo").get("/c/safe").body()).contains("Members only").doesNotContain("1234");
        Live safe = user("ada").open("/c/safe").set("code", 1).call("turn");
        assertThat(safe.html()).contains("Code 1235");

        rights().roles.put("ada", "USER");

        assertThat(safe.refresh().html()).contains("Members only").doesNotContain("Code");
        assertThat(app.journal().take()).containsSubsequence("refused safe null true", "refused safe null false");
    }

    @Test
    void preAuthorizeOnAnActionOrListenerSeesItsArgumentsAndTheRoleHierarchy() {
        Live ledger = user("ada").open("/c/ledger");

        assertThat(ledger.call("erase", "ada").value("entries")).isEqualTo(-1);
        assertThat(List.of(
                        ledger.tryCall("erase", "bo"),
                        ledger.tryCall("__dispatch", "erase", Map.of("owner", "bo")),
                        guest.open("/c/ledger").tryCall("erase", "anonymousUser")))
                .allSatisfy(response -> assertThat(response.statusCode()).isEqualTo(403));
        assertThat(app.journal().take())
                .filteredOn("refused ledger erase false"::equals)
                .hasSize(3);
    }
}
