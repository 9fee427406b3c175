/** The immutable tree that a query is made of. Shared with the ORM; not for applications. */
@NullMarked
package dev.tendril.sql.internal.tree;

import org.jspecify.annotations.NullMarked;
