/** Turns a query tree into SQL text and bindings. */
@NullMarked
package dev.tendril.sql.internal.render;

import org.jspecify.annotations.NullMarked;
