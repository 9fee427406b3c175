package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.auth.internal.flow.apikey.StoredApiKeys;
import dev.tendril.auth.internal.store.MemoryAuthStore;
import dev.tendril.auth.kit.Runners;
import dev.tendril.auth.store.AuthStore;
import dev.tendril.web.error.UnauthorizedException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** A routing data source whose targets share one store of logins, with no {@code TenantSource}. */
class SharedStoreTests {

    private final AuthStore store = new MemoryAuthStore();
    private String current;

    @ParameterizedTest
    @CsvSource({"a,b", "acme,acme-replica", "a-primary,b-replica", "db1,db2"})
    void oneTenantsCredentialsOpenNoOther(String own, String other) {
        run(router(() -> current, own, other), guard -> {
            current = own;
            AuthResult login = guard.login("ada");
            String key = guard.apiKeys().issue("ada", "key", List.of(), null).secret();

            current = other;
            assertThat(guard.check(login.accessToken())).isFalse();
            assertThatThrownBy(() -> guard.refresh(login.refreshToken())).isInstanceOf(UnauthorizedException.class);
            assertThat(opens(guard, key)).isFalse();
            assertThat(guard.devices("ada")).isEmpty();
            assertThat(guard.apiKeys().list("ada")).isEmpty();

            current = null;
            assertThat(guard.check(login.accessToken()))
                    .as("the default target")
                    .isTrue();
            assertThat(opens(guard, key)).isTrue();
        });
    }

    @ParameterizedTest
    @CsvSource({
        "primary,replica",
        "MASTER,SLAVE_2",
        "READ_WRITE,READ_ONLY",
        "writeDataSource,readDataSource1",
        "a-rw,a-ro"
    })
    void aReplicaIsNoTenant(String primary, String replica) {
        run(router(() -> current, primary, replica), guard -> {
            current = primary;
            String token = guard.login("ada").accessToken();
            current = replica;
            assertThat(guard.check(token)).isTrue();
        });
    }

    @Test
    void aTargetForReadOnlyTransactionsIsNoTenantWhateverItsName() {
        DataSource router =
                router(() -> TransactionSynchronizationManager.isCurrentTransactionReadOnly() ? "y" : "x", "x", "y");
        TransactionTemplate reading = new TransactionTemplate(new JdbcTransactionManager(router));
        reading.setReadOnly(true);
        run(router, guard -> {
            String token = guard.login("ada").accessToken();
            reading.executeWithoutResult(transaction -> {
                assertThat(guard.check(token)).isTrue();
                assertThat(TransactionSynchronizationManager.isCurrentTransactionReadOnly())
                        .isTrue();
            });
        });
    }

    @Test
    void credentialsFromTheReleaseOpenAndStayWhereTheyAreNextUsed() {
        List<String> old = new ArrayList<>();
        runner().withPropertyValues("tendril.sql.enabled=false").run(context -> {
            Guard guard = context.getBean(AuthManager.class).defaultGuard();
            old.add(guard.login("ada").accessToken());
            old.add(guard.apiKeys().issue("ada", "key", List.of(), null).secret());
        });
        run(router(() -> current, "a", "b"), guard -> {
            current = "b";
            assertThat(List.of(guard.check(old.get(0)), opens(guard, old.get(1))))
                    .containsOnly(true);
            current = "a";
            assertThat(List.of(guard.check(old.get(0)), opens(guard, old.get(1))))
                    .containsOnly(false);
        });
    }

    @Test
    void aRevocationWithTheWrongTenantStillHolds() {
        run(router(() -> current, "a", "b"), guard -> {
            current = "b";
            String token = guard.login("ada").accessToken();
            current = null;
            guard.logoutAll("ada");
            current = "b";
            assertThat(guard.check(token)).isFalse();
        });
    }

    private static boolean opens(Guard guard, String key) {
        return ((StoredApiKeys) guard.apiKeys()).identify(key).isPresent();
    }

    private static DataSource router(Supplier<Object> key, String first, String second) {
        AbstractRoutingDataSource router = new AbstractRoutingDataSource() {
            @Override
            protected Object determineCurrentLookupKey() {
                return key.get();
            }
        };
        var targets = List.<Object>of(first, second).stream()
                .collect(Collectors.<Object, Object, Object>toMap(
                        name -> name, name -> new DriverManagerDataSource("jdbc:h2:mem:")));
        router.setTargetDataSources(targets);
        router.setDefaultTargetDataSource(targets.get(first));
        router.afterPropertiesSet();
        return router;
    }

    private ApplicationContextRunner runner() {
        return Runners.plain()
                .withBean(
                        "people",
                        UserDetailsService.class,
                        () -> new InMemoryUserDetailsManager(
                                User.withUsername("ada").password("").build()))
                .withBean(AuthStore.class, () -> store)
                .withPropertyValues("tendril.auth.guards.api.driver=token");
    }

    private void run(DataSource router, Consumer<Guard> test) {
        runner().withBean(DataSource.class, () -> router)
                .run(context -> test.accept(context.getBean(AuthManager.class).defaultGuard()));
    }
}
