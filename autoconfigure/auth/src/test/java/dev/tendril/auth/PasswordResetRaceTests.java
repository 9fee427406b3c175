package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Runners;
import dev.tendril.auth.provider.Account;
import dev.tendril.auth.provider.UserProvider;
import dev.tendril.web.error.UnauthorizedException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;

/** Something happens to a password after a sign-in has read its hash, and before it has a login that could be ended. */
class PasswordResetRaceTests {

    private static final Map<String, String> CREDENTIALS = Map.of("email", "ada", "password", Person.PASSWORD);

    private String hash = hashed();
    private Runnable meanwhile;

    @Test
    void theOldPasswordOpensNoLoginThatOutlivesTheReset() {
        run(guard -> {
            meanwhile = () -> guard.accounts().setPassword("ada", "another password");

            assertThatThrownBy(() -> guard.attempt(CREDENTIALS)).isInstanceOf(UnauthorizedException.class);
            assertThat(guard.devices("ada")).isEmpty();
        });
    }

    @Test
    void aRehashRefusesNobody() {
        meanwhile = () -> hash = hashed();
        run(guard -> assertThat(guard.check(guard.attempt(CREDENTIALS).accessToken()))
                .isTrue());
    }

    private static String hashed() {
        return "{bcrypt}" + new BCryptPasswordEncoder(4).encode(Person.PASSWORD);
    }

    private void run(Consumer<Guard> test) {
        UserProvider people = new UserProvider() {
            @Override
            public Optional<Account> findByLogin(List<String> fields, String login) {
                Optional<Account> read = findById(login);
                meanwhile.run();
                return read;
            }

            @Override
            public Optional<Account> findById(String id) {
                return Optional.of(Account.of(AuthUser.of(id, Map.of()), hash));
            }

            @Override
            public void setPassword(Account account, String newHash) {
                hash = newHash;
            }
        };
        Runners.plain()
                .withBean("people", UserProvider.class, () -> people)
                .withPropertyValues(
                        "tendril.auth.guards.api.driver=token",
                        "tendril.auth.store.type=memory",
                        "tendril.sql.enabled=false")
                .run(context -> test.accept(context.getBean(AuthManager.class).defaultGuard()));
    }
}
