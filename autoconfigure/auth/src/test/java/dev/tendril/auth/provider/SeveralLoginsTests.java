package dev.tendril.auth.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.AuthResult;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.Guard;
import dev.tendril.auth.TwoFactorRequiredException;
import dev.tendril.auth.internal.store.JdbcAuthStore;
import dev.tendril.auth.internal.store.MemoryAuthStore;
import dev.tendril.auth.internal.store.RedisAuthStore;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Runners;
import dev.tendril.auth.kit.TestClock;
import dev.tendril.auth.store.AuthStore;
import dev.tendril.fixtures.Authenticator;
import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.ScratchRedis;
import dev.tendril.sql.Db;
import dev.tendril.web.error.ConflictException;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.error.UnauthorizedException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsPasswordService;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;

/** A {@code UserDetailsService} that finds one account by several logins, and echoes the one that it was asked for. */
class SeveralLoginsTests {

    private static final List<String> KIM = List.of("kim", "kim@example.com");
    private static final String PLAIN = "{noop}" + Person.PASSWORD;

    private final TestClock clock = new TestClock();
    private AuthStore store = new MemoryAuthStore();
    private String hash = salted();

    @ParameterizedTest
    @ValueSource(strings = {"any case", "exact", "lowered", "unsalted"})
    void theOtherLoginNeedsTheCodeAndEndsWithTheRestAlsoAfterANewPassword(String kind) {
        hash = kind.equals("unsalted") ? PLAIN : hash;
        UserDetailsService service = switch (kind) {
            case "exact" -> name -> KIM.contains(name) ? user(name, hash) : null;
            case "lowered" -> name -> findKim(name.toLowerCase(Locale.ROOT));
            default -> this::findKim;
        };
        run(service, guard -> {
            String earlier = signIn(guard, "kim@example.com").accessToken();
            Authenticator phone = enroll(guard, "kim");
            hash = kind.equals("unsalted") ? hash : salted();

            assertThatThrownBy(() -> signIn(guard, "kim@example.com")).isInstanceOf(TwoFactorRequiredException.class);
            assertThatThrownBy(() -> guard.twoFactor().enroll("kim@example.com"))
                    .isInstanceOf(ConflictException.class);
            String later = guard.attempt(
                            Map.of("username", "kim@example.com", "password", Person.PASSWORD, "code", phone.code(1)))
                    .accessToken();
            assertThat(List.of(earlier, later)).allMatch(guard::check);
            guard.logoutAll("kim");
            assertThat(List.of(earlier, later)).noneMatch(guard::check);
        });
    }

    @Test
    void anEchoWithNoLastingHashIsRefusedWhereAnotherLoginHasAFactor() {
        run(name -> findKim(name) == null ? null : user(name, salted()), guard -> {
            enroll(guard, "kim");
            assertThatThrownBy(() -> signIn(guard, "kim@example.com")).isInstanceOf(ForbiddenException.class);
            assertThatThrownBy(() -> signIn(guard, "Kim")).isInstanceOf(TwoFactorRequiredException.class);
        });
    }

    @Test
    void usersOfAnOrdinaryServiceStayApartThoughTheyShareAHash() {
        Map<String, String> hashes = Map.of("ada", PLAIN, "bob@example.com", PLAIN, "cy", hash, "di", hash);
        run(name -> hashes.containsKey(name) ? user(name, hashes.get(name)) : null, guard -> {
            enroll(guard, "ada");
            enroll(guard, "cy");
            List<String> tokens = List.of(
                    signIn(guard, "bob@example.com").accessToken(),
                    signIn(guard, "di").accessToken());
            guard.logoutAll("ada");
            guard.logoutAll("cy");
            assertThat(tokens).allMatch(guard::check);
        });
    }

    @Test
    void aFactorFollowsItsAccountToANewAddress() {
        List<String> logins = new ArrayList<>(KIM);
        run(name -> logins.contains(name.toLowerCase(Locale.ROOT)) ? user(name, hash) : null, guard -> {
            Authenticator phone = enroll(guard, "kim@example.com");
            logins.set(1, "kim@example.org");

            assertThat(List.of("kim@example.org", "kim"))
                    .allSatisfy(typed -> assertThatThrownBy(() -> signIn(guard, typed))
                            .isInstanceOf(TwoFactorRequiredException.class));
            assertThat(guard.check(signIn(guard, "kim", phone.code(1)).accessToken()))
                    .isTrue();
        });
    }

    @Test
    void aFactorFollowsItsAccountThroughNewPasswordsToo() {
        List<String> logins = new ArrayList<>(KIM);
        class Service implements UserDetailsService, UserDetailsPasswordService {
            @Override
            public UserDetails loadUserByUsername(String name) {
                return logins.contains(name.toLowerCase(Locale.ROOT)) ? user(name, hash) : null;
            }

            @Override
            public UserDetails updatePassword(UserDetails user, String newHash) {
                hash = newHash;
                return user;
            }
        }
        run(new Service(), guard -> {
            enroll(guard, "kim@example.com");
            guard.accounts().setPassword("kim", "another password");
            logins.set(1, "kim@example.org");
            guard.accounts().setPassword("kim", Person.PASSWORD);

            assertThatThrownBy(() -> signIn(guard, "kim")).isInstanceOf(TwoFactorRequiredException.class);
        });
    }

    @Test
    void aDeletedUsersFactorPassesToNobodyWhoWasSeededWithTheSameHash() {
        List<String> names = new ArrayList<>(List.of("cy", "di"));
        run(name -> names.contains(name) ? user(name, hash) : null, guard -> {
            enroll(guard, "cy");
            names.remove("cy");

            assertThat(signIn(guard, "di").user().id()).isEqualTo("di");
        });
    }

    @Test
    void takingSomebodysPasswordDoesNotMakeOnesOwnCodeTheirs() {
        Map<String, String> hashes = new HashMap<>(Map.of("mal", "{noop}mine", "kim", PLAIN, "kim@example.com", PLAIN));
        UserDetailsService service = name -> Optional.ofNullable(hashes.get(name.toLowerCase(Locale.ROOT)))
                .map(found -> user(name, found))
                .orElse(null);
        run(service, guard -> {
            Authenticator mals = enroll(guard, "mal");
            enroll(guard, "kim");
            hashes.put("mal", PLAIN);

            assertThatThrownBy(() -> signIn(guard, "kim@example.com", mals.code(1)))
                    .isInstanceOf(ForbiddenException.class);
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aServiceThatReturnsTheStoredNameTakesTheAddressWithoutALastingSaltedHash(boolean hashesAnew) {
        run(name -> findKim(name) == null ? null : user("kim", hashesAnew ? salted() : PLAIN), guard -> {
            AuthResult result = signIn(guard, "kim@example.com");
            assertThat(guard.user(result.accessToken()).orElseThrow().id()).isEqualTo("kim");
            enroll(guard, "kim");
            assertThatThrownBy(() -> signIn(guard, "Kim@example.com")).isInstanceOf(TwoFactorRequiredException.class);
        });
    }

    @Test
    void aHandleNeedsThePasswordOfTheAccountThatItNames() {
        UserDetailsService service = name -> switch (name) {
            case "mal@example.com" -> user("vic", salted());
            case "vic" -> user("vic", "{bcrypt}" + new BCryptPasswordEncoder(4).encode("her own"));
            default -> null;
        };
        run(
                service,
                guard -> assertThatThrownBy(() -> signIn(guard, "mal@example.com"))
                        .isInstanceOf(UnauthorizedException.class));
    }

    @Test
    void usersWhoWereToldApartAreNotReadAgain() {
        AtomicInteger reads = new AtomicInteger();
        UserDetailsService service = name -> {
            reads.addAndGet(name.equals("ada") ? 1 : 0);
            return Map.of("ada", user("ada", PLAIN), "bob@example.com", user("bob@example.com", hash))
                    .get(name);
        };
        run(service, guard -> {
            enroll(guard, "ada");
            clock.advance(Duration.ofDays(1));
            signIn(guard, "bob@example.com");
            reads.set(0);
            signIn(guard, "bob@example.com");
            assertThat(reads).hasValue(0);
        });
    }

    @Test
    void aFactorFromTheReleaseHoldsForEveryLoginInMemory() {
        aFactorFromTheReleaseHoldsForEveryLogin();
    }

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL, Engine.MARIADB})
    void aFactorFromTheReleaseHoldsForEveryLoginInATable(ScratchDatabase database) {
        JdbcAuthStore.migrate(Db.of(database.dataSource()), clock);
        store = new JdbcAuthStore(database.dataSource());
        aFactorFromTheReleaseHoldsForEveryLogin();
    }

    @Test
    void aFactorFromTheReleaseHoldsForEveryLoginInRedis() {
        try (ScratchRedis redis = ScratchRedis.create()) {
            LettuceConnectionFactory connections = new LettuceConnectionFactory(redis.host(), redis.port());
            connections.start();
            try {
                store = new RedisAuthStore(connections, redis.prefix() + "[a]*", clock);
                aFactorFromTheReleaseHoldsForEveryLogin();
            } finally {
                connections.destroy();
            }
        }
    }

    @Test
    void holdingEveryCaseOfAShortNameOpensNoOtherAccount() {
        List<String> names = List.of("al", "Al", "aL", "AL");
        run(name -> names.contains(name) ? user(name, "") : null, guard -> {
            assertThatThrownBy(() -> guard.login("Al")).isInstanceOf(UnauthorizedException.class);
            assertThat(guard.login("al").user().id()).isEqualTo("al");
        });
    }

    @Test
    void aShortNameInAnotherCaseStillSignsInWithItsPassword() {
        run(
                name -> name.equalsIgnoreCase("al") ? user("Al", salted()) : null,
                guard -> assertThat(signIn(guard, "aL").user().id()).isEqualTo("Al"));
    }

    /** The release took the echo as the key and stored nothing beside the factor, which is what a provider still does. */
    private void aFactorFromTheReleaseHoldsForEveryLogin() {
        UserProvider release = new UserProvider() {
            @Override
            public Optional<Account> findByLogin(List<String> fields, String login) {
                return findById(login);
            }

            @Override
            public Optional<Account> findById(String id) {
                return Optional.of(Account.of(AuthUser.of(id, Map.of()), hash));
            }
        };
        List<Authenticator> phones = new ArrayList<>();
        run(UserProvider.class, release, guard -> phones.add(enroll(guard, "KiM")));

        run(this::findKim, guard -> {
            assertThat(List.of("Kim@example.com", "kim", "KIM"))
                    .allSatisfy(typed -> assertThatThrownBy(() -> signIn(guard, typed))
                            .isInstanceOf(TwoFactorRequiredException.class));
            String code = phones.get(0).code(1);
            assertThat(guard.attempt(Map.of("username", "kim", "password", Person.PASSWORD, "code", code))
                            .user()
                            .id())
                    .isEqualTo("kim");
        });
    }

    private UserDetails findKim(String name) {
        return KIM.contains(name.toLowerCase(Locale.ROOT)) ? user(name, hash) : null;
    }

    private static UserDetails user(String name, String hash) {
        return User.withUsername(name).password(hash).roles("USER").build();
    }

    private static String salted() {
        return "{bcrypt}" + new BCryptPasswordEncoder(4).encode(Person.PASSWORD);
    }

    private static AuthResult signIn(Guard guard, String typed) {
        return guard.attempt(Map.of("username", typed, "password", Person.PASSWORD));
    }

    private static AuthResult signIn(Guard guard, String typed, String code) {
        return guard.attempt(Map.of("username", typed, "password", Person.PASSWORD, "code", code));
    }

    private Authenticator enroll(Guard guard, String id) {
        Authenticator phone = new Authenticator(guard.twoFactor().enroll(id).secret(), clock);
        guard.twoFactor().confirm(id, phone.code());
        return phone;
    }

    private void run(UserDetailsService service, Consumer<Guard> test) {
        run(UserDetailsService.class, service, test);
    }

    private <T> void run(Class<T> type, T people, Consumer<Guard> test) {
        Runners.plain()
                .withBean("people", type, () -> people)
                .withBean(AuthStore.class, () -> store)
                .withBean(Clock.class, () -> clock)
                .withPropertyValues("tendril.auth.guards.api.driver=token", "tendril.sql.enabled=false")
                .run(context -> test.accept(context.getBean(AuthManager.class).defaultGuard()));
    }
}
