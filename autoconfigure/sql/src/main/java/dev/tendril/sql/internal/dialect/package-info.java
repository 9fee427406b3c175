/** The contracts that each database fulfils, with the standard form of each. It names no database. */
@NullMarked
package dev.tendril.sql.internal.dialect;

import org.jspecify.annotations.NullMarked;
