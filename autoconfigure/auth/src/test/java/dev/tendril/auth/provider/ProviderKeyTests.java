package dev.tendril.auth.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.AuthResult;
import dev.tendril.auth.Guard;
import dev.tendril.auth.TwoFactorRequiredException;
import dev.tendril.auth.internal.flow.apikey.StoredApiKeys;
import dev.tendril.auth.internal.store.MemoryAuthStore;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Runners;
import dev.tendril.auth.kit.TestClock;
import dev.tendril.auth.store.AuthStore;
import dev.tendril.fixtures.Authenticator;
import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.web.error.UnauthorizedException;
import java.text.Collator;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.dao.DaoAuthenticationProvider;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;

/** A {@code UserDetailsService} whose user names are no keys. */
class ProviderKeyTests {

    private final Map<String, UserDetails> users = new HashMap<>();
    private final AuthStore store = new MemoryAuthStore();

    @Test
    void anEchoedNameIsOneUserInEverySpelling() {
        add("u11", "u11", "USER");
        run(echoing(), guard -> {
            String first = signIn(guard, "U11").accessToken();
            String second = signIn(guard, "ü11").accessToken();
            enroll(guard, "u11");

            assertThat(List.of("u11", "U11", "Ü11", "u\u200D11"))
                    .allSatisfy(typed -> assertThatThrownBy(() -> signIn(guard, typed))
                            .isInstanceOf(TwoFactorRequiredException.class));
            guard.logoutAll("U11");
            assertThat(List.of(first, second)).noneMatch(guard::check);
        });
    }

    @Test
    void whatWasStoredUnderAnEchoedNameIsTakenOver() {
        add("U11", "U11", "USER");
        List<String> stored = new ArrayList<>();
        run(
                users::get,
                guard -> stored.addAll(List.of(
                        signIn(guard, "U11").accessToken(),
                        enroll(guard, "U11").code(1),
                        guard.apiKeys().issue("U11", "key", List.of(), null).secret())));
        users.put("u11", users.get("U11"));

        run(echoing(), guard -> {
            assertThat(guard.check(stored.get(0)))
                    .as("a login that logoutAll would miss")
                    .isFalse();
            assertThatThrownBy(() -> signIn(guard, "U11")).isInstanceOf(TwoFactorRequiredException.class);
            assertThat(guard.attempt(Map.of("username", "u11", "password", Person.PASSWORD, "code", stored.get(1)))
                            .user()
                            .id())
                    .isEqualTo("u11");
            assertThat(((StoredApiKeys) guard.apiKeys()).identify(stored.get(2)))
                    .isPresent();
            assertThat(guard.apiKeys().list("u11")).hasSize(1);
        });
    }

    @Test
    void aHandleNeverLeadsToAnotherAccount() {
        add("admin@example.com", "boss", "ADMIN");
        add("eve@example.com", "admin@example.com", "USER");
        add("ada@example.com", "ada", "USER");
        run(users::get, guard -> {
            assertThat(guard.user(signIn(guard, "eve@example.com").accessToken())
                            .orElseThrow()
                            .roles())
                    .containsExactly("USER");
            assertThat(guard.user(signIn(guard, "Ada@example.com").accessToken())
                            .orElseThrow()
                            .id())
                    .isEqualTo("ada@example.com");
        });
    }

    @Test
    void aServiceWithRealUserNamesKeepsThemAsKeys() {
        add("Bob", "Bob", "USER");
        add("bob", "bob", "USER");
        users.put("bob@example.com", users.get("Bob"));
        run(
                users::get,
                guard -> assertThat(Stream.of("Bob", "bob", "bob@example.com")
                                .map(typed -> guard.user(signIn(guard, typed).accessToken())
                                        .orElseThrow()
                                        .id()))
                        .containsExactly("Bob", "bob", "Bob"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "N/A", "{noop}unused", "random"})
    void aHandleLeadsToNoOtherAccountWhereUsersHaveNoHashes(String placeholder) {
        Map<String, String> handles = Map.of(
                "vic@example.com", "vic@example.com", "mal@example.com", "vic@example.com", "ada@example.com", "ada");
        run(name -> withoutHash(handles.get(name.toLowerCase(Locale.ROOT)), placeholder), guard -> {
            assertThat(guard.accounts().findBy("email", "mal@example.com")).isEmpty();
            assertThatThrownBy(() -> guard.login("mal@example.com")).isInstanceOf(UnauthorizedException.class);
            assertThat(Stream.of("vic@example.com", "Vic@example.com", "ada@example.com", "ADA@example.com")
                            .map(login -> guard.user(guard.login(login).accessToken())
                                    .orElseThrow()
                                    .id()))
                    .containsExactly("vic@example.com", "vic@example.com", "ada@example.com", "ada@example.com");
        });
    }

    @Test
    void aHashThatNoSignInChecksShowsNothing() {
        String shared = new BCryptPasswordEncoder(4).encode("unused");
        List<String> asked = new ArrayList<>();
        Runners.plain()
                .withBean("people", UserDetailsService.class, () -> name -> withoutHash("vic@example.com", shared))
                .withBean(
                        "ldap",
                        AuthenticationProvider.class,
                        () -> new DaoAuthenticationProvider(name -> {
                            asked.add(name);
                            return withoutHash(name, "{noop}" + Person.PASSWORD);
                        }))
                .withBean(AuthStore.class, () -> store)
                .withPropertyValues(
                        "tendril.auth.guards.api.driver=token",
                        "tendril.auth.providers.staff.bean=people",
                        "tendril.auth.providers.staff.authentication-provider=ldap",
                        "tendril.sql.enabled=false")
                .run(context -> {
                    Guard guard = context.getBean(AuthManager.class).defaultGuard();
                    assertThatThrownBy(() -> signIn(guard, "mal@example.com"))
                            .isInstanceOf(UnauthorizedException.class);
                    assertThat(asked).doesNotContain("vic@example.com");
                    assertThat(signIn(guard, "vic@example.com").user().id()).isEqualTo("vic@example.com");
                });
    }

    @Test
    void namesThatAServiceTellsApartStayApartWithoutHashes() {
        List<String> names = List.of("Bob", "bob", "josé", "jose");
        run(
                name -> withoutHash(names.contains(name) ? name : null, ""),
                guard -> assertThat(names.stream()
                                .map(name -> guard.login(name).user().id().toString()))
                        .containsExactlyElementsOf(names));
    }

    @Test
    void aServiceThatReturnsTheStoredNameAsksEveryLoginForTheCode() {
        add("kim", "kim", "USER");
        run(name -> User.withUserDetails(users.get("kim")).build(), guard -> {
            enroll(guard, "kim");
            assertThatThrownBy(() -> signIn(guard, "kim@example.com")).isInstanceOf(TwoFactorRequiredException.class);
        });
    }

    @DatabaseTest(Engine.H2)
    void aRowWithNoNameForTheDirectoryIsRefused(ScratchDatabase database) {
        database.execute(
                "create table users (id int primary key, username varchar(99), email varchar(99))",
                "insert into users values (1, null, 'ada@example.com')");
        Runners.on(database, "fields=username,email", "authentication-provider=ldap")
                .withBean(
                        "ldap",
                        AuthenticationProvider.class,
                        () -> new DaoAuthenticationProvider(name -> withoutHash(name, "{noop}" + Person.PASSWORD)))
                .run(context -> assertThatThrownBy(() -> context.getBean(AuthManager.class)
                                .defaultGuard()
                                .attempt(new Person(1, "ada@example.com").credentials()))
                        .isInstanceOf(UnauthorizedException.class));
    }

    private static UserDetails withoutHash(String username, String placeholder) {
        if (username == null) {
            throw new UsernameNotFoundException("unknown");
        }
        return User.withUsername(username)
                .password(placeholder.equals("random") ? UUID.randomUUID().toString() : placeholder)
                .roles("USER")
                .build();
    }

    private UserDetailsService echoing() {
        Collator lenient = Collator.getInstance(Locale.ROOT);
        lenient.setStrength(Collator.PRIMARY);
        return name -> lenient.equals(name, "u11")
                ? User.withUserDetails(users.get("u11")).username(name).build()
                : null;
    }

    private void add(String foundBy, String username, String role) {
        users.put(
                foundBy,
                User.withUsername(username)
                        .password("{bcrypt}" + new BCryptPasswordEncoder(4).encode(Person.PASSWORD))
                        .roles(role)
                        .build());
    }

    private static AuthResult signIn(Guard guard, String typed) {
        return guard.attempt(Map.of("username", typed, "password", Person.PASSWORD));
    }

    private static Authenticator enroll(Guard guard, String id) {
        Authenticator phone = new Authenticator(guard.twoFactor().enroll(id).secret(), new TestClock());
        guard.twoFactor().confirm(id, phone.code());
        return phone;
    }

    private void run(UserDetailsService service, Consumer<Guard> test) {
        Runners.plain()
                .withBean("people", UserDetailsService.class, () -> service)
                .withBean(AuthStore.class, () -> store)
                .withBean(Clock.class, TestClock::new)
                .withPropertyValues("tendril.auth.guards.api.driver=token", "tendril.sql.enabled=false")
                .run(context -> test.accept(context.getBean(AuthManager.class).defaultGuard()));
    }
}
