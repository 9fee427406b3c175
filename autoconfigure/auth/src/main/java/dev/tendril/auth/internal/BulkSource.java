package dev.tendril.auth.internal;

import java.util.List;
import java.util.Map;

/** A source that reads many things at about the cost of one. */
@FunctionalInterface
public interface BulkSource<V> {

    /** What it found, by key. It may leave out any key, which is then asked for alone. */
    Map<String, V> findAll(List<String> keys);
}
