package dev.tendril.validation.internal;

import org.jspecify.annotations.Nullable;

/** A value that a constraint was put on, whose name and neighbours Jakarta Validation does not tell. */
record Lone(@Nullable Object value) {

    static final String FIELD = "value";
}
