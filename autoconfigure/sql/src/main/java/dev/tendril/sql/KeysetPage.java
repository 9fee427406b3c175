package dev.tendril.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of a keyset walk.
 *
 * @param items the rows
 * @param next the cursor for the following page, safe in a URL; null on the last page
 */
public record KeysetPage<T>(List<T> items, @Nullable String next) {

    public boolean hasNext() {
        return next != null;
    }
}
