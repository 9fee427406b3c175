/** Auto-configuration for the query builder, migrations and seeders. */
@NullMarked
package dev.tendril.sql.autoconfigure;

import org.jspecify.annotations.NullMarked;
