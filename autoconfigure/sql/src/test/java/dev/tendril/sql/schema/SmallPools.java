package dev.tendril.sql.schema;

import com.zaxxer.hikari.HikariDataSource;
import dev.tendril.fixtures.ScratchDatabase;

/** Pools on which a wait for a second connection fails quickly. */
public final class SmallPools {

    private SmallPools() {}

    public static HikariDataSource ofOne(ScratchDatabase database) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(database.url());
        pool.setUsername(database.username());
        pool.setPassword(database.password());
        pool.setMaximumPoolSize(1);
        pool.setConnectionTimeout(5000);
        return pool;
    }
}
