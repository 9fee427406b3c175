package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.auth.internal.flow.password.WholePasswordEncoder;
import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Parallel;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Runners;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.kit.TestClock;
import dev.tendril.web.error.TooManyRequestsException;
import dev.tendril.web.error.UnauthorizedException;
import dev.tendril.web.internal.throttle.MemoryThrottleStore;
import dev.tendril.web.throttle.ThrottleStore;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.crypto.password.PasswordEncoder;

/** Crowds of rightful users, and of wrong guesses. */
class CrowdTests {

    private static final AtomicReference<CompletableFuture<Void>> HELD = new AtomicReference<>();
    private static RunningApp app;

    @BeforeAll
    static void start() {
        app = RunningApp.shop(
                new TestClock(),
                List.of(SlowHashing.class),
                "server.tomcat.threads.max=500",
                "server.tomcat.accept-count=1000");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void holdTheNextHashes() {
        HELD.set(null);
    }

    @Test
    void fourHundredRightPasswordsForOneAccountAllPass() {
        Person ada = app.person();

        assertThat(Parallel.run(
                        400,
                        () -> app.client()
                                .basic(ada.email(), Person.PASSWORD)
                                .get("/legacy/who")
                                .status()))
                .containsOnly(200);
    }

    @Test
    void fiveHundredUsersBehindOneAddressAllSignIn() {
        Queue<Person> people =
                Stream.generate(app::person).limit(500).collect(Collectors.toCollection(ConcurrentLinkedQueue::new));
        Client office = app.client();

        assertThat(Parallel.run(
                        500,
                        () -> office.post("/mobile/auth/login", people.remove().credentials())
                                .status()))
                .containsOnly(200);
    }

    @Test
    void ofFourHundredWrongGuessesFromAsManyAddressesOneHundredAreChecked() {
        Person ada = app.person();

        assertThat(Parallel.run(
                        400,
                        () -> app.client()
                                .post("/api/auth/login", ada.credentials("password", "wrong"))
                                .status()))
                .containsOnly(401, 429)
                .filteredOn(status -> status == 401)
                .hasSize(100);
        assertThat(app.events(ada)).containsOnlyOnce("LOCKOUT account");
    }

    @Test
    void aThrottledLoginLooksForNoUser() {
        AtomicInteger lookups = new AtomicInteger();
        UserDetailsService nobody = name -> {
            lookups.incrementAndGet();
            throw new UsernameNotFoundException("unknown");
        };
        TestClock clock = new TestClock();
        Runners.plain()
                .withBean(UserDetailsService.class, () -> nobody)
                .withBean(Clock.class, () -> clock)
                .withBean(ThrottleStore.class, () -> new MemoryThrottleStore(100, clock))
                .withPropertyValues(
                        "tendril.sql.enabled=false",
                        "tendril.auth.store.type=memory",
                        "tendril.auth.guards.api.driver=token")
                .run(context -> {
                    Guard guard = context.getBean(AuthManager.class).defaultGuard();
                    for (int i = 0; i < 100; i++) {
                        assertThatThrownBy(() -> guard.attempt(Map.of("username", "ada", "password", "guess")))
                                .isInstanceOf(i < 5 ? UnauthorizedException.class : TooManyRequestsException.class);
                    }
                    assertThat(lookups).hasValue(6);
                });
    }

    /** A test's first hashes take three seconds, so that the whole crowd is there before any is through. */
    static class SlowHashing {

        @Bean
        PasswordEncoder encoder() {
            PasswordEncoder real = new WholePasswordEncoder(4);
            return new PasswordEncoder() {
                @Override
                public String encode(CharSequence password) {
                    return real.encode(password);
                }

                @Override
                public boolean matches(CharSequence password, String hash) {
                    HELD.updateAndGet(held -> held != null
                                    ? held
                                    : new CompletableFuture<Void>().completeOnTimeout(null, 3, TimeUnit.SECONDS))
                            .join();
                    return real.matches(password, hash);
                }
            };
        }
    }
}
