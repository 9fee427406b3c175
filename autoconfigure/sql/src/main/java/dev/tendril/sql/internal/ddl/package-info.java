/** The contracts for changing tables, with the standard statements. It names no database. */
@NullMarked
package dev.tendril.sql.internal.ddl;

import org.jspecify.annotations.NullMarked;
