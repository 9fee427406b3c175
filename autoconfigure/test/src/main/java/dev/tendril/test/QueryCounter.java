package dev.tendril.test;

import dev.tendril.sql.Db;
import dev.tendril.sql.ExecutedQuery;
import dev.tendril.sql.QueryLog;
import dev.tendril.test.internal.Blocks;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Supplier;

/** Counts the statements that a block runs on the calling thread through a {@link Db}, and so through the ORM. */
public final class QueryCounter {

    private static final int MOST_LISTED = 100;

    private final Supplier<Db> db;

    /** Inject the bean, or make one for a second database. */
    public QueryCounter(Supplier<Db> db) {
        this.db = db;
    }

    /** Fails, and lists the SQL, unless the block runs exactly this many. */
    public void assertCount(int expected, Block block) {
        check(block, count -> count == expected, String.valueOf(expected));
    }

    /** Fails, and lists the SQL, if the block runs more than this many. */
    public void assertAtMost(int most, Block block) {
        check(block, count -> count <= most, "at most " + most);
    }

    /** The first 10,000 statements of the block, for assertions of your own. */
    public List<ExecutedQuery> during(Block block) {
        return log(block).queries();
    }

    private void check(Block block, LongPredicate passes, String wanted) {
        QueryLog log = log(block);
        if (passes.test(log.count())) {
            return;
        }
        StringBuilder message = new StringBuilder("Queries: expected " + wanted + ", but ran " + log.count() + ".");
        List<ExecutedQuery> queries = log.queries();
        for (int i = 0; i < Math.min(queries.size(), MOST_LISTED); i++) {
            message.append("\n  %d. %s %s"
                    .formatted(i + 1, queries.get(i).sql(), queries.get(i).bindings()));
        }
        if (log.count() > MOST_LISTED) {
            message.append("\n  and ").append(log.count() - MOST_LISTED).append(" more");
        }
        throw new AssertionError(message.toString());
    }

    private QueryLog log(Block block) {
        try (QueryLog log = db.get().startLog()) {
            Blocks.run(block);
            return log;
        }
    }
}
