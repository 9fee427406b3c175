package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.DriverMethods;
import java.lang.reflect.Method;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.util.ReflectionUtils;

/** What can be told of a data source from outside. */
final class Pool {

    private static final int USUAL_SIZE = 10;

    /** The getters of Hikari, DBCP, Tomcat's pool, and c3p0 and UCP. */
    private static final List<String> SIZES =
            List.of("getMaximumPoolSize", "getMaxTotal", "getMaxActive", "getMaxPoolSize");

    private Pool() {}

    /** How many connections it may have. One that does not tell is taken to have the usual number. */
    static int size(DataSource dataSource) {
        DataSource inner = innermost(dataSource);
        Method getter = sizeGetter(inner);
        Object size = getter != null ? ReflectionUtils.invokeMethod(getter, inner) : wrappedSize(inner);
        return size instanceof Integer number && number > 0 ? number : USUAL_SIZE;
    }

    /** Whether all of its connections surely reach one database, as those of a routing data source do not. */
    static boolean isOneDatabase(DataSource dataSource) {
        Class<?> type = dataSource.getClass();
        boolean library = Stream.of("com.zaxxer.", "org.apache.", "com.mchange.", "org.springframework.jdbc.")
                .anyMatch(type.getName()::startsWith);
        return library && (dataSource instanceof AbstractDriverBasedDataSource || sizeGetter(dataSource) != null);
    }

    /** Gives the key by which one of Spring's routing data sources now chooses; null for any other. */
    @SuppressWarnings("NullAway") // The checker loses the null in a lambda's type.
    static Supplier<@Nullable Object> routes(DataSource dataSource) {
        if (!(innermost(dataSource) instanceof AbstractRoutingDataSource routing)) {
            return () -> null;
        }
        Method key = Objects.requireNonNull(
                ReflectionUtils.findMethod(AbstractRoutingDataSource.class, "determineCurrentLookupKey"));
        ReflectionUtils.makeAccessible(key);
        return () -> ReflectionUtils.invokeMethod(key, routing);
    }

    private static DataSource innermost(DataSource dataSource) {
        DataSource inner = dataSource;
        while (inner instanceof DelegatingDataSource outer && outer.getTargetDataSource() != null) {
            inner = outer.getTargetDataSource();
        }
        return inner;
    }

    private static @Nullable Method sizeGetter(DataSource dataSource) {
        return SIZES.stream()
                .map(name -> ReflectionUtils.findMethod(dataSource.getClass(), name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Object wrappedSize(DataSource dataSource) {
        try {
            return DriverMethods.call(dataSource, "com.zaxxer.hikari.HikariDataSource", "getMaximumPoolSize");
        } catch (SQLException doesNotTell) {
            return null;
        }
    }
}
