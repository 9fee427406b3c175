/** The schema builder: one description of a table, for every database. */
@NullMarked
package dev.tendril.sql.schema;

import org.jspecify.annotations.NullMarked;
