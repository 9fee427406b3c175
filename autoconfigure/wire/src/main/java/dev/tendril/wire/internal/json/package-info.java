/** JSON as plain trees: maps, lists, strings, booleans, longs, decimals and null. */
@NullMarked
package dev.tendril.wire.internal.json;

import org.jspecify.annotations.NullMarked;
