/** Running statements and reading their results. Shared with the ORM; not for applications. */
@NullMarked
package dev.tendril.sql.internal.jdbc;

import org.jspecify.annotations.NullMarked;
