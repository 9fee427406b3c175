/** What differs between databases, and the writing of SQL text. Not for applications. */
@NullMarked
package dev.tendril.sql.internal.dialect;

import org.jspecify.annotations.NullMarked;
