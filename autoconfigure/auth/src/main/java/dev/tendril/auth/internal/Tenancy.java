package dev.tendril.auth.internal;

import dev.tendril.auth.internal.store.JdbcAuthStore;
import dev.tendril.auth.spi.TenantSource;
import dev.tendril.auth.store.AuthStore;
import dev.tendril.sql.Db;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.util.function.SingletonSupplier;

/** Tells tenants apart, so that what was read for one is never served to another. */
public final class Tenancy {

    private static final Log logger = LogFactory.getLog(Tenancy.class);

    /** Pools and drivers. Any other data source may choose a database or a schema in a way that cannot be seen from outside. */
    private static final Pattern ONE_DATABASE = Pattern.compile(
            "(com\\.zaxxer|org\\.apache\\.(tomcat|commons\\.dbcp2)|oracle\\.(ucp|jdbc)|com\\.mchange|io\\.agroal|org\\.vibur"
                    + "|org\\.(h2|postgresql|mariadb|sqlite)|com\\.mysql|org\\.springframework\\.jdbc\\.datasource\\.embedded)\\..*");

    private static final Set<Class<?>> PLAIN_WRAPPERS = Set.of(
            DelegatingDataSource.class, LazyConnectionDataSourceProxy.class, TransactionAwareDataSourceProxy.class);

    private final SingletonSupplier<Sources> sources;

    /** The beans are fetched when first needed. */
    public Tenancy(ListableBeanFactory beans) {
        this.sources = SingletonSupplier.of(() -> new Sources(beans));
    }

    /** What the app's {@link TenantSource} calls this thread's tenant. */
    public @Nullable String tenant() {
        return sources.obtain().tenant();
    }

    /** What a provider's entries are stored under. Without a tenant, that is its name. */
    public String storedName(String provider) {
        String tenant = tenant();
        return tenant == null ? provider : provider + "@" + Hashes.of(tenant).substring(0, 16);
    }

    /** What tells this thread's tenant from the others. Null if that is not known, and then nothing may be kept. */
    public @Nullable List<Optional<Object>> scope() {
        Sources known = sources.obtain();
        if (known.opaque && known.named == null) {
            return null;
        }
        List<Optional<Object>> scope = new ArrayList<>(List.of(Optional.ofNullable(known.tenant())));
        for (RouterTargets router : known.routers.values()) {
            try {
                scope.add(Optional.ofNullable(router.lookupKey()));
            } catch (RuntimeException noTenantOnThisThread) {
                return null;
            }
        }
        return scope;
    }

    /**
     * What a login or a key is bound to where tenants may share a store and nothing names them: the routers' current targets.
     * Null where there is no need. Being a guess, it only ever refuses a credential, and never hides a factor or narrows a revocation.
     */
    public @Nullable String target() {
        Sources known = sources.obtain();
        if (!known.infers()) {
            return null;
        }
        return Hashes.of(known.routers.values().stream()
                        .map(RouterTargets::current)
                        .filter(name -> !name.isEmpty())
                        .collect(Collectors.joining("\n")))
                .substring(0, 16);
    }

    public void warnOfSharedStore() {
        Sources known = sources.obtain();
        if (known.infers() && !known.routers.values().stream().allMatch(RouterTargets::hasOneTenant)) {
            logger.warn(
                    "The targets of a routing data source share one store of logins, so a login or an API key works only at the target"
                            + " that made it. Users with the same key still share a second factor and logoutAll."
                            + " Declare a TenantSource bean, which returns null if the targets are not tenants.");
        }
    }

    private static final class Sources {

        private final @Nullable TenantSource named;
        private final boolean sharedStore;
        private final Map<AbstractRoutingDataSource, RouterTargets> routers = new LinkedHashMap<>();
        private boolean opaque;

        Sources(ListableBeanFactory beans) {
            this.named = beans.getBeanProvider(TenantSource.class).getIfAvailable();
            this.sharedStore = !(beans.getBeanProvider(AuthStore.class).getIfUnique() instanceof JdbcAuthStore);
            beans.getBeanProvider(DataSource.class).forEach(this::inspect);
            beans.getBeanProvider(Db.class).forEach(db -> inspect(db.dataSource()));
        }

        boolean infers() {
            return named == null && sharedStore && !routers.isEmpty();
        }

        @Nullable
        String tenant() {
            return named == null ? null : named.current();
        }

        private void inspect(@Nullable DataSource source) {
            if (source instanceof AbstractRoutingDataSource router && !AopUtils.isAopProxy(router)) {
                if (routers.putIfAbsent(router, new RouterTargets(router)) == null) {
                    router.getResolvedDataSources().values().forEach(this::inspect);
                }
            } else if (source instanceof DelegatingDataSource wrapper && PLAIN_WRAPPERS.contains(wrapper.getClass())) {
                inspect(wrapper.getTargetDataSource());
            } else if (source != null && !hasOneDatabase(source)) {
                if (named == null && !opaque) {
                    logger.info(
                            source.getClass().getName()
                                    + " may serve several tenants, so logins and users are read on each request."
                                    + " To have them cached, declare a TenantSource bean, which returns null if there are none.");
                }
                opaque = true;
                // It may still have a router inside.
                if (AopProxyUtils.getSingletonTarget(source) instanceof DataSource target) {
                    inspect(target);
                } else if (source instanceof DelegatingDataSource wrapper) {
                    inspect(wrapper.getTargetDataSource());
                }
            }
        }

        private static boolean hasOneDatabase(DataSource source) {
            return source instanceof AbstractDriverBasedDataSource
                    || Stream.<Class<?>>iterate(source.getClass(), Objects::nonNull, Class::getSuperclass)
                            .anyMatch(
                                    type -> ONE_DATABASE.matcher(type.getName()).matches());
        }
    }
}
