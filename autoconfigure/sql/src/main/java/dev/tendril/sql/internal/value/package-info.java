/** Turns Java values into one another exactly, or not at all. It knows nothing of JDBC. */
@NullMarked
package dev.tendril.sql.internal.value;

import org.jspecify.annotations.NullMarked;
