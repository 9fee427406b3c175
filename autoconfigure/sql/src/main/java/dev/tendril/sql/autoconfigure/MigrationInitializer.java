package dev.tendril.sql.autoconfigure;

import dev.tendril.sql.migration.Migrator;
import org.springframework.beans.factory.InitializingBean;

/** The bean that those which use the database wait for. */
record MigrationInitializer(Migrator migrator) implements InitializingBean {

    @Override
    public void afterPropertiesSet() {
        migrator.migrate();
    }
}
