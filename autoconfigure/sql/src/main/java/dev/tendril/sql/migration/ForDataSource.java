package dev.tendril.sql.migration;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@link Migration} as belonging to another data source than the application's main one. The class says so,
 * and not a setting, so that no missing or mistyped setting can send it to the wrong database.
 */
@Documented
@Inherited
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface ForDataSource {

    /** The name of the application's main data source, to which a migration with no mark belongs. */
    String DEFAULT = "default";

    /** A name under {@code tendril.sql.migrations.data-sources}. */
    String value();
}
