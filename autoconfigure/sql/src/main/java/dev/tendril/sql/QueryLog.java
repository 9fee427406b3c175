package dev.tendril.sql;

import dev.tendril.sql.internal.jdbc.Reporter;
import java.util.ArrayList;
import java.util.List;

/** The statements that one thread runs through a {@link Db}, from {@link Db#startLog()} until it is closed. */
public final class QueryLog implements AutoCloseable {

    private static final int MOST_KEPT = 10_000;

    private final List<ExecutedQuery> queries = new ArrayList<>();
    private final Runnable stop;
    private long count;

    QueryLog(Reporter reporter) {
        stop = reporter.open(query -> {
            if (count++ < MOST_KEPT) {
                queries.add(query);
            }
        });
    }

    public long count() {
        return count;
    }

    /** The first 10,000 statements. */
    public List<ExecutedQuery> queries() {
        return List.copyOf(queries);
    }

    @Override
    public void close() {
        stop.run();
    }
}
