/** Migrations and seeders. */
@NullMarked
package dev.tendril.sql.migration;

import org.jspecify.annotations.NullMarked;
