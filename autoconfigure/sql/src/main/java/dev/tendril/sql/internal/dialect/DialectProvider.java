package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.UnsupportedFeatureException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** Offers one database's dialect. Each is listed in {@code META-INF/services}. */
public interface DialectProvider {

    static List<DialectProvider> all() {
        return ServiceLoader.load(DialectProvider.class, DialectProvider.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    static Dialect detect(Connection connection, DialectOptions options) throws SQLException {
        String product = connection.getMetaData().getDatabaseProductName();
        List<DialectProvider> providers = all();
        for (DialectProvider provider : providers) {
            if (provider.product().equals(product)) {
                return provider.create(connection, options);
            }
        }
        throw new UnsupportedFeatureException(
                product,
                "Tendril's SQL",
                providers.stream().map(DialectProvider::product).collect(Collectors.joining(", ", "Use one of ", ".")));
    }

    /** The product name that the database's drivers report. */
    String product();

    /** The dialect for every connection that is set up like this one. */
    Dialect create(Connection connection, DialectOptions options) throws SQLException;

    /** The names of Spring configuration classes that this database needs before any connection is made. */
    default List<String> configurations() {
        return List.of();
    }
}
