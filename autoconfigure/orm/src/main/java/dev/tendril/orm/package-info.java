/** Entities and their relations. Start from {@link dev.tendril.orm.Orm}. */
@NullMarked
package dev.tendril.orm;

import org.jspecify.annotations.NullMarked;
