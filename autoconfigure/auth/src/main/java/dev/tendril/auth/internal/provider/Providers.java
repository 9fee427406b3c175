package dev.tendril.auth.internal.provider;

import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.auth.internal.settings.ProviderSettings;
import dev.tendril.auth.provider.Account;
import dev.tendril.auth.provider.UserProvider;
import dev.tendril.sql.Db;
import dev.tendril.web.InvalidWebSettingException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.util.function.SingletonSupplier;

/** Finds the provider of each guard. */
public final class Providers {

    private static final Log logger = LogFactory.getLog(Providers.class);

    private final Map<String, Users> byName = new LinkedHashMap<>();
    private final Map<String, TableProvider> tables = new LinkedHashMap<>();
    private final ListableBeanFactory beans;
    private final Map<String, String> authenticators = new HashMap<>();
    private final Users.Caching caching;

    /**
     * Reads the settings. Beans are fetched when first used, so they may depend on the guards themselves.
     *
     * @param database gives the app's database, or nothing where tables are to count as empty
     */
    public Providers(
            Map<String, ProviderSettings> settings,
            ListableBeanFactory beans,
            Supplier<Optional<Db>> database,
            Users.Caching caching) {
        this.beans = beans;
        this.caching = caching;
        settings.forEach((name, each) -> {
            String authenticator = each.authenticationProvider();
            if (authenticator != null) {
                authenticators.put(name, requireAuthenticator(name, authenticator));
            }
            Supplier<UserProvider> source = source(GuardPlan.requireName("providers", name), each, database);
            TableProvider table = tables.get(name);
            byName.put(
                    name,
                    new Users(
                            name,
                            source,
                            each.upgradePasswords(),
                            caching,
                            table != null && table.readsInBulk() ? table : null));
        });
    }

    /** The guard's provider. A guard that the app has not configured may find none, and then has no users. */
    public Users of(GuardPlan guard, boolean configured) {
        String name = guard.settings().provider();
        if (name == null) {
            List<String> candidates = byName.isEmpty() ? beanNames() : List.copyOf(byName.keySet());
            if (candidates.size() != 1 && configured) {
                throw guard.invalid("has no provider, and there is not exactly one to take.", fix());
            }
            if (candidates.size() != 1) {
                return new Users("none", NoUsers::new, false, caching, null);
            }
            name = candidates.get(0);
        }
        if (!byName.containsKey(name) && !beanNames().contains(name)) {
            throw guard.invalid("names the provider '" + name + "', which does not exist.", fix());
        }
        return byName.computeIfAbsent(
                name, bean -> new Users(bean, () -> fromBean(bean, List.of(), true), true, caching, null));
    }

    /** What checks the passwords of a provider's users, if their own hashes do not. */
    public Optional<Supplier<AuthenticationProvider>> authenticator(Users users) {
        return Optional.ofNullable(authenticators.get(users.name()))
                .map(bean -> SingletonSupplier.of(() -> beans.getBean(bean, AuthenticationProvider.class)));
    }

    /** A wrong column stops start-up. A table that cannot be read may yet appear, so it only gets a warning. */
    public void check() {
        tables.forEach((name, table) -> {
            try {
                table.check();
            } catch (DataAccessException ex) {
                logger.warn("tendril.auth.providers." + name
                        + " cannot read its table or run its queries, and lets nobody in until it can: "
                        + ex.getMostSpecificCause().getMessage());
            }
        });
    }

    private Supplier<UserProvider> source(String name, ProviderSettings settings, Supplier<Optional<Db>> database) {
        String property = "tendril.auth.providers." + name;
        String table = settings.table();
        String bean = settings.bean();
        if (table != null && bean == null) {
            // Without the app's listeners, so that no SQL log can show a password's hash.
            Optional<TableProvider> provider =
                    database.get().map(db -> new TableProvider(name, table, settings, db.unobserved()));
            provider.ifPresent(each -> tables.put(name, each));
            return () -> provider.isPresent() ? provider.get() : new NoUsers();
        }
        if (table != null || bean == null) {
            throw new InvalidWebSettingException(
                    property + " needs either a table or a bean.", "Set exactly one of them.");
        }
        if (!beanNames().contains(bean)) {
            throw new InvalidWebSettingException(
                    property + ".bean is '" + bean + "', but no UserProvider or UserDetailsService has that name.",
                    "Declare it, or use one of " + beanNames() + ".");
        }
        if (settings.describesColumns()) {
            throw new InvalidWebSettingException(
                    property + " names columns or queries, which a bean would ignore.", "Remove them.");
        }
        return () -> fromBean(bean, settings.fields(), settings.authenticationProvider() == null);
    }

    private String requireAuthenticator(String provider, String bean) {
        List<String> known =
                List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, AuthenticationProvider.class));
        if (!known.contains(bean)) {
            throw new InvalidWebSettingException(
                    "tendril.auth.providers." + provider + ".authentication-provider is '" + bean
                            + "', but no AuthenticationProvider has that name.",
                    "Declare it, or use one of " + known + ".");
        }
        return bean;
    }

    private UserProvider fromBean(String name, List<String> fields, boolean hasPasswords) {
        Object bean = beans.getBean(name);
        return bean instanceof UserProvider provider
                ? provider
                : new UserDetailsProvider((UserDetailsService) bean, fields, hasPasswords);
    }

    private List<String> beanNames() {
        return Stream.of(UserProvider.class, UserDetailsService.class)
                .flatMap(type -> Arrays.stream(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type)))
                .distinct()
                .toList();
    }

    private String fix() {
        Set<String> known = new TreeSet<>(byName.keySet());
        known.addAll(beanNames());
        return "Name a key of tendril.auth.providers, or a UserProvider or UserDetailsService bean. There are: " + known
                + ".";
    }

    private static final class NoUsers implements UserProvider {

        @Override
        public Optional<Account> findByLogin(List<String> fields, String login) {
            return Optional.empty();
        }

        @Override
        public Optional<Account> findById(String id) {
            return Optional.empty();
        }
    }
}
