package dev.tendril.validation.internal;

import org.jspecify.annotations.Nullable;

/** What a rule does. It may replace the subject's value with a cleaner one. */
@FunctionalInterface
public interface Check {

    @Nullable
    Failure apply(Subject subject);
}
