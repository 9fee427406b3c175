package dev.tendril.orm.internal;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Computes a value on first use, with no lock. Threads that race may each compute it, and all get the first result. */
public final class Lazily<T> implements Supplier<T> {

    private final Supplier<T> source;
    private final AtomicReference<@Nullable T> value = new AtomicReference<>();

    public Lazily(Supplier<T> source) {
        this.source = source;
    }

    @Override
    public T get() {
        if (value.get() == null) {
            value.compareAndSet(null, source.get());
        }
        return Objects.requireNonNull(value.get());
    }
}
