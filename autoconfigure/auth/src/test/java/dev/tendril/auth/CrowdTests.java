package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

/** Crowds of rightful users, and of wrong guesses. */
class CrowdTests {

    private final RunningApp app = RunningApp.shared();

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
}
