/** The query builder. Start from {@link dev.tendril.sql.Db}. */
@NullMarked
package dev.tendril.sql;

import org.jspecify.annotations.NullMarked;
