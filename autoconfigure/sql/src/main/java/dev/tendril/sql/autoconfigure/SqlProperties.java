package dev.tendril.sql.autoconfigure;

import dev.tendril.sql.migration.ForDataSource;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;

/**
 * Settings for the query builder, migrations and seeders.
 *
 * @param enabled Whether to configure the query builder.
 * @param slowQueryThreshold Statements that take longer are logged as warnings. Zero turns the warnings off.
 * @param logBindings Whether the query log shows bound values, which may be secret.
 * @param legacyTimestamps Whether an Instant goes into a TIMESTAMP column as its UTC time read in the session's zone, as
 *     it did in the first release. Unset, it is stored exactly, with a warning if the session is not in UTC.
 * @param strictCursors Whether a query that seals its keyset cursors refuses the plain ones of the first release.
 * @param streams Limits on streamed results.
 * @param migrations Settings for migrations.
 * @param seeders Settings for seeders.
 */
@ConfigurationProperties(prefix = "tendril.sql", ignoreUnknownFields = false)
public record SqlProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("1s") Duration slowQueryThreshold,
        @DefaultValue("false") boolean logBindings,
        @Nullable Boolean legacyTimestamps,
        @DefaultValue("false") boolean strictCursors,
        @DefaultValue Streaming streams,
        @DefaultValue Migrating migrations,
        @DefaultValue Seeding seeders) {

    public SqlProperties {
        Assert.isTrue(!slowQueryThreshold.isNegative(), "tendril.sql.slow-query-threshold must not be negative");
    }

    /**
     * Limits on streamed results.
     *
     * @param maxOpen How many streams may hold a connection at once. Zero means two thirds of the pool.
     * @param stallTimeout How long a stream may hold a connection without being read. Zero means for ever.
     */
    public record Streaming(
            @DefaultValue("0") int maxOpen,
            @DefaultValue("1m") Duration stallTimeout) {

        public Streaming {
            Assert.isTrue(maxOpen >= 0, "tendril.sql.streams.max-open must not be negative");
            Assert.isTrue(!stallTimeout.isNegative(), "tendril.sql.streams.stall-timeout must not be negative");
        }
    }

    /**
     * Settings for migrations.
     *
     * @param enabled Whether pending migrations run at start-up.
     * @param table The table that records which migrations have run.
     * @param lockTimeout How long to wait for another process that is migrating or seeding.
     * @param dataSources Other data sources with migrations of their own, by the name that those give in ForDataSource.
     */
    public record Migrating(
            @DefaultValue("true") boolean enabled,
            @DefaultValue("tendril_migrations") String table,
            @DefaultValue("10m") Duration lockTimeout,
            @DefaultValue Map<String, MigratedDataSource> dataSources) {

        public Migrating {
            checkTable("tendril.sql.migrations", table);
            Assert.isTrue(!lockTimeout.isNegative(), "tendril.sql.migrations.lock-timeout must not be negative");
            dataSources.forEach((name, source) -> {
                String prefix = Migrators.PREFIX + "." + name;
                Assert.isTrue(
                        !name.equals(ForDataSource.DEFAULT), prefix + " is the main data source, which needs no entry");
                Assert.hasText(source.bean(), prefix + ".bean must name a DataSource bean");
                if (source.table() != null) {
                    checkTable(prefix, source.table());
                }
            });
        }

        private static void checkTable(String prefix, String table) {
            Assert.isTrue(
                    table.matches("(\\w{1,63}\\.)?[a-zA-Z_]\\w{0,54}"),
                    prefix + ".table must be a table name of up to 55 characters");
        }
    }

    /**
     * Another data source with migrations of its own.
     *
     * @param bean The name of its DataSource bean.
     * @param enabled Whether its pending migrations run at start-up, as long as those of the main one do.
     * @param table Its history table, if that is not named as the main one's is.
     */
    public record MigratedDataSource(
            @DefaultValue("") String bean,
            @DefaultValue("true") boolean enabled,
            @Nullable String table) {}

    /**
     * Settings for seeders.
     *
     * @param enabled Whether seeders may run, whatever the profile.
     * @param profiles Profiles under which seeders may run.
     */
    public record Seeding(
            @DefaultValue("false") boolean enabled,
            @DefaultValue List<String> profiles) {}
}
