package dev.tendril.auth.internal;

import dev.tendril.auth.spi.TenantSource;
import dev.tendril.sql.Db;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.util.ReflectionUtils;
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
    private static final Method LOOKUP_KEY = lookupKey();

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
        for (AbstractRoutingDataSource router : known.routers) {
            try {
                scope.add(Optional.ofNullable(ReflectionUtils.invokeMethod(LOOKUP_KEY, router)));
            } catch (RuntimeException noTenantOnThisThread) {
                return null;
            }
        }
        return scope;
    }

    /** A router's key cannot be stored in place of a tenant's name, because it may just as well tell reads from writes. */
    public void warnOfSharedStore() {
        Sources known = sources.obtain();
        if (known.named == null && !known.routers.isEmpty()) {
            logger.warn(
                    "The app has a routing data source, but all its targets share one store of logins. If they are tenants, a login at one"
                            + " opens the user with the same key at the others. Declare a TenantSource bean, which returns null if they are not.");
        }
    }

    private static Method lookupKey() {
        Method method = Objects.requireNonNull(
                ReflectionUtils.findMethod(AbstractRoutingDataSource.class, "determineCurrentLookupKey"));
        ReflectionUtils.makeAccessible(method);
        return method;
    }

    private static final class Sources {

        private final @Nullable TenantSource named;
        private final List<AbstractRoutingDataSource> routers = new ArrayList<>();
        private boolean opaque;

        Sources(ListableBeanFactory beans) {
            this.named = beans.getBeanProvider(TenantSource.class).getIfAvailable();
            beans.getBeanProvider(DataSource.class).forEach(this::inspect);
            beans.getBeanProvider(Db.class).forEach(db -> inspect(db.dataSource()));
        }

        @Nullable
        String tenant() {
            return named == null ? null : named.current();
        }

        private void inspect(@Nullable DataSource source) {
            if (source instanceof AbstractRoutingDataSource router && !AopUtils.isAopProxy(router)) {
                if (!routers.contains(router)) {
                    routers.add(router);
                    router.getResolvedDataSources().values().forEach(this::inspect);
                }
            } else if (source instanceof DelegatingDataSource wrapper && PLAIN_WRAPPERS.contains(wrapper.getClass())) {
                inspect(wrapper.getTargetDataSource());
            } else if (source != null && !opaque && !hasOneDatabase(source)) {
                opaque = true;
                if (named == null) {
                    logger.info(
                            source.getClass().getName()
                                    + " may serve several tenants, so logins and users are read on each request."
                                    + " To have them cached, declare a TenantSource bean, which returns null if there are none.");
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
