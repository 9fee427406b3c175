package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.crypto.MACSigner;
import dev.tendril.auth.driver.AccessTokens;
import dev.tendril.auth.driver.GuardDriver;
import dev.tendril.auth.driver.Proof;
import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.provider.Account;
import dev.tendril.auth.provider.UserProvider;
import dev.tendril.web.secret.AppSecret;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.Order;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** An app with its own filter chain, users, encoder, drivers, login page, context path and management port. */
class BesideTheAppTests {

    private static final Person BOB = new Person(0, "bob@example.com");
    private static final List<String> HASHED = new CopyOnWriteArrayList<>();

    private static RunningApp app;

    private final Client client = app.client();

    @BeforeAll
    static void start() {
        app = RunningApp.of(App.class, "spring.profiles.active=beside");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void theAppsChainKeepsItsRulesAndTheRestStaysClosed() {
        Client bob = app.holding(app.login("/app/api/auth", BOB));
        assertThat(client.get("/app/theirs/free/name").summary()).isEqualTo("200 null");
        assertThat(client.get("/app/theirs/name").header("WWW-Authenticate")).startsWith("Basic");
        assertThat(client.basic("ops", "ops-password").get("/app/theirs/name").summary())
                .isEqualTo("200 ops");
        assertThat(bob.get("/app/theirs/name").status()).isEqualTo(401);
        assertThat(signedIn().get("/app/theirs/name").status()).isEqualTo(401);
        assertThat(client.get("/app/name").status()).isEqualTo(401);
        assertThat(client.basic("ops", "ops-password").get("/app/name").status())
                .isEqualTo(401);
        assertThat(app.client().get("/app/headers-only/name").status()).isEqualTo(401);
    }

    @Test
    void middlewareBringsGuardsIntoTheAppsChain() {
        Client ops = client.basic("ops", "ops-password");
        Client bob = app.holding(app.login("/app/api/auth", BOB));
        assertThat(bob.post("/app/theirs/named/name").summary()).isEqualTo("200 bob@example.com");
        assertThat(bob.get("/app/theirs/named/name").status()).isEqualTo(200);
        assertThat(app.client().get("/app/theirs/named/name").status()).isEqualTo(401);
        assertThat(ops.get("/app/theirs/named/name").status()).isEqualTo(401);
        assertThat(ops.get("/app/theirs/bosses/name").summary()).isEqualTo("200 ops");
        assertThat(ops.post("/app/theirs/bosses/name").status()).isEqualTo(403);
        assertThat(signedIn().get("/app/theirs/bosses/name").status()).isEqualTo(403);
    }

    @Test
    void theAppsChainNeitherKeepsNorRestoresARevokedLogin() {
        Client browser = signedIn();
        String session = browser.cookies().get("JSESSIONID");
        assertThat(browser.get("/app/theirs/ours/name").status()).isEqualTo(200);
        assertThat(browser.cookies().get("JSESSIONID")).isEqualTo(session);
        app.guard("web").logoutAll(BOB.email());
        assertThat(browser.get("/app/theirs/name").status()).isEqualTo(401);
        assertThat(browser.get("/app/theirs/ours/name").status()).isEqualTo(401);

        Client next = signedIn();
        Client thief = next.copy();
        next.form("/app/theirs/logout", Map.of("_csrf", next.csrf("/app/login/two-factor")));
        assertThat(thief.get("/app/name").status()).isEqualTo(302);
    }

    @Test
    void redirectsAndCookiesStayUnderTheContextPath() {
        Client browser = app.browser();
        assertThat(browser.get("/app/name?a=1").summary()).isEqualTo("302 /app/login");
        assertThat(browser.get("/app/login").body()).contains("Our own page");
        Reply login = browser.submit("/app/login", "/app/login", BOB.credentials("remember", "1"));
        assertThat(login.summary()).isEqualTo("303 /app/name?a=1");
        assertThat(login.header("Set-Cookie")).containsPattern("remember_web=[^|]*Path=/app;");
        assertThat(browser.submit("/app/login/two-factor", "/app/leave", Map.of())
                        .summary())
                .isEqualTo("303 /app/bye");
    }

    @Test
    void aControllerTakesThePlaceOfAnEndpoint() {
        assertThat(app.holding(app.login("/app/api/auth", BOB))
                        .get("/app/api/auth/me")
                        .summary())
                .isEqualTo("200 bob@example.com null [ROLE_STAFF]");
    }

    @Test
    void theManagementPortIsGuardedToo() {
        Client port = new Client("http://127.0.0.1:" + app.property("local.management.port"));
        assertThat(port.get("/actuator/beans").status()).isEqualTo(401);
        assertThat(port.get("/actuator").status()).isEqualTo(401);
        assertThat(port.get("/actuator/health").at("/status")).isEqualTo("UP");
    }

    @Test
    void anUnknownUserAndAWrongPasswordGetTheSameAnswerForTheSameHashing() {
        app.login("/app/api/auth", new Person(0, " BOB@example.com "));
        Set<String> answers = new HashSet<>();
        for (Map<String, String> credentials : List.of(
                BOB.credentials("password", "wrong"),
                BOB.credentials("email", "nobody@example.com"),
                BOB.credentials("email", "locked"),
                BOB.credentials("password", "x".repeat(99)))) {
            HASHED.clear();
            Reply reply = client.post("/app/api/auth/login", credentials);
            answers.add(reply.status() + reply.header("WWW-Authenticate") + reply.body());
            // The stored hashes cost more than the encoder's new ones, as they do after a move from another framework.
            assertThat(HASHED).containsExactly("matches $2a$05");
        }
        assertThat(answers).singleElement().asString().startsWith("401Bearer");
    }

    @Test
    void theAppsOwnBcryptEncoderCannotTruncate() {
        assertThat(Stream.of(72, 73)
                        .map(length -> client.post(
                                        "/app/api/auth/login",
                                        Map.of("username", "long", "password", "x".repeat(length)))
                                .status()))
                .containsExactly(200, 401);
    }

    @Test
    void theRightKeyUnderAnotherAlgorithmIsRefused() throws Exception {
        JWSObject genuine = JWSObject.parse(app.login("/app/api/auth", BOB).at("/access_token"));
        List<Integer> statuses = new ArrayList<>();
        for (String algorithm : List.of("HS512", "HS256")) {
            JWSObject token =
                    new JWSObject(JWSHeader.parse(Map.of("alg", algorithm, "typ", "at+jwt")), genuine.getPayload());
            token.sign(new MACSigner(app.property("tendril.auth.guards.api.jwt.secret")));
            statuses.add(client.bearer(token.serialize()).get("/app/api/name").status());
        }
        assertThat(statuses).containsExactly(200, 401);
    }

    @Test
    void basicCanTakeAnotherGuardsUsers() {
        assertThat(client.basic("r2", Person.PASSWORD).get("/app/plant/name").summary())
                .isEqualTo("200 robots:r2");
        assertThat(client.basic(BOB.email(), Person.PASSWORD)
                        .get("/app/plant/name")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void aCustomDriverCanTrustAnotherSystem() {
        Function<String, Client> robot = name ->
                client.with("X-Robot", name + ":" + app.bean(AppSecret.class).sign("robot", name));
        assertThat(robot.apply("r2").post("/app/gateway/name").summary()).isEqualTo("200 robots:r2");
        assertThat(robot.apply("hal").get("/app/gateway/name").status()).isEqualTo(401);
        assertThat(client.with("X-Robot", "r2:forged").get("/app/gateway/name").status())
                .isEqualTo(401);
        assertThat(client.post("/app/gateway/auth/login", Map.of("serial", "r2", "password", Person.PASSWORD))
                        .status())
                .isEqualTo(400);
    }

    @Test
    void aCustomDriverGetsRefreshingAndRevocationForFree() {
        Reply login = client.post("/app/prefixed/auth/login", Map.of("serial", "r2", "password", Person.PASSWORD));
        Client robot = app.holding(app.refresh("/app/prefixed/auth", login));
        assertThat(robot.get("/app/prefixed/auth/me").at("/roles/0")).isEqualTo("droid");
        assertThat(app.holding(login).get("/app/prefixed/name").status()).isEqualTo(401);
        assertThat(robot.post("/app/prefixed/auth/logout").status()).isEqualTo(204);
        assertThat(robot.get("/app/prefixed/name").status()).isEqualTo(401);
    }

    private static Client signedIn() {
        Client browser = app.browser();
        assertThat(browser.submit("/app/login", "/app/login", BOB.credentials("remember", "on"))
                        .summary())
                .isEqualTo("303 /app/");
        return browser;
    }

    @RestController
    static class Names {

        @RequestMapping({"/name", "/*/name", "/*/*/name"})
        String name(HttpServletRequest request) {
            return String.valueOf(request.getRemoteUser());
        }

        @GetMapping("/api/auth/me")
        String me(@AuthenticationPrincipal UserDetails user) {
            return user.getUsername() + " " + user.getPassword() + " " + user.getAuthorities();
        }
    }

    @EnableAutoConfiguration
    @Import(Names.class)
    static class App implements WebMvcConfigurer {

        private final PasswordEncoder old = new BCryptPasswordEncoder(5);

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addViewController("/login").setViewName("own-login");
        }

        @Bean
        @Order(1)
        SecurityFilterChain theirs(HttpSecurity http) {
            return http.securityMatcher("/theirs/**")
                    .authorizeHttpRequests(rules -> rules.requestMatchers("/theirs/free/**")
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.IF_REQUIRED))
                    .logout(logout -> logout.logoutUrl("/theirs/logout"))
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        @Order(2)
        SecurityFilterChain headersOnly(HttpSecurity http) {
            return http.securityMatcher("/headers-only/**").build();
        }

        @Bean
        UserDetailsService directory() {
            return new InMemoryUserDetailsManager(
                    User.withUsername(BOB.email())
                            .password(old.encode(Person.PASSWORD))
                            .roles("STAFF")
                            .build(),
                    User.withUsername("locked")
                            .password(old.encode(Person.PASSWORD))
                            .accountLocked(true)
                            .build(),
                    User.withUsername("long")
                            .password(old.encode("x".repeat(72)))
                            .build(),
                    User.withUsername("ops")
                            .password(old.encode("ops-password"))
                            .roles("CHIEF")
                            .build());
        }

        @Bean
        static RoleHierarchy hierarchy() {
            return RoleHierarchyImpl.fromHierarchy("ROLE_CHIEF > ROLE_BOSS");
        }

        @Bean
        PasswordEncoder encoder() {
            return new BCryptPasswordEncoder(4) {
                @Override
                protected boolean matchesNonNull(String password, String hash) {
                    HASHED.add("matches " + hash.substring(0, 6));
                    return super.matchesNonNull(password, hash);
                }

                @Override
                protected String encodeNonNullPassword(String password) {
                    HASHED.add("encode");
                    return super.encodeNonNullPassword(password);
                }
            };
        }

        @Bean
        UserProvider robots() {
            Account r2 =
                    Account.of(AuthUser.of("r2", Map.of()).withRoles(List.of("droid")), old.encode(Person.PASSWORD));
            return new UserProvider() {
                @Override
                public List<String> fields() {
                    return List.of("serial");
                }

                @Override
                public Optional<Account> findByLogin(List<String> fields, String login) {
                    return findById(login);
                }

                @Override
                public Optional<Account> findById(String id) {
                    return Optional.of(r2).filter(account -> id.equals("r2"));
                }
            };
        }

        @Bean
        GuardDriver signedHeader(AppSecret secret) {
            return new SignedHeaderDriver(secret);
        }

        @Bean
        GuardDriver prefixed() {
            return new PrefixedDriver();
        }
    }

    record SignedHeaderDriver(AppSecret secret) implements GuardDriver {

        @Override
        public String name() {
            return "signed-header";
        }

        @Override
        public AccessTokens configure(String guard, Map<String, String> options) {
            return new AccessTokens() {
                @Override
                public Optional<String> read(HttpServletRequest request) {
                    return Optional.ofNullable(request.getHeader(options.get("header")));
                }

                @Override
                public Optional<Proof> verify(String token) {
                    String[] parts = token.split(":", 2);
                    boolean genuine = parts.length == 2 && secret.verify("robot", parts[0], parts[1]);
                    return genuine ? Optional.of(new Proof.External(parts[0])) : Optional.empty();
                }
            };
        }
    }

    static class PrefixedDriver implements GuardDriver, AccessTokens {

        @Override
        public String name() {
            return "prefixed";
        }

        @Override
        public AccessTokens configure(String guard, Map<String, String> options) {
            return this;
        }

        @Override
        public String issue(Proof.Signed login) {
            return login.loginId() + "." + UUID.randomUUID();
        }

        @Override
        public Optional<Proof> verify(String token) {
            return Optional.of(new Proof.Opaque(token.split("\\.", 2)[0]));
        }
    }
}
