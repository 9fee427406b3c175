package dev.tendril.sql.autoconfigure;

import dev.tendril.sql.Db;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitializationDetector;

/** Makes every {@link Db} bean but the migrations' own wait until the database is initialized. */
class DbDependsOnInitializationDetector implements DependsOnDatabaseInitializationDetector {

    @Override
    public Set<String> detect(ConfigurableListableBeanFactory beanFactory) {
        return Arrays.stream(beanFactory.getBeanNamesForType(Db.class, true, false))
                .filter(name ->
                        beanFactory.containsBeanDefinition(name) && !name.equals(SqlAutoConfiguration.MIGRATION_DB))
                .collect(Collectors.toSet());
    }
}
