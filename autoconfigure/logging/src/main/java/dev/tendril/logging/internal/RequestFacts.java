package dev.tendril.logging.internal;

import dev.tendril.logging.LogContext;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Lets a report describe the request that its thread is serving, without depending on the servlet API. */
final class RequestFacts {

    private static final ThreadLocal<Supplier<Map<String, Object>>> CURRENT = new ThreadLocal<>();

    private RequestFacts() {}

    static Optional<Map<String, Object>> ofThisThread() {
        return Optional.ofNullable(CURRENT.get()).map(Supplier::get);
    }

    static LogContext.Scope open(Supplier<Map<String, Object>> facts) {
        Supplier<Map<String, Object>> outer = CURRENT.get();
        CURRENT.set(facts);
        return outer == null ? CURRENT::remove : () -> CURRENT.set(outer);
    }
}
