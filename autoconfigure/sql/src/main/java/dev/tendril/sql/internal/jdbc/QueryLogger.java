package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.ExecutedQuery;
import dev.tendril.sql.Query;
import dev.tendril.sql.QueryListener;
import dev.tendril.sql.internal.tree.Names;
import java.time.Duration;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.StringUtils;

/** Writes each statement at DEBUG, and slow ones at WARN, to the logger {@code dev.tendril.sql.Query}. */
public record QueryLogger(Duration slow, boolean showBindings) implements QueryListener {

    private static final Log LOGGER = LogFactory.getLog(Query.class);
    private static final int LONGEST = 4000;
    private static final int MOST_BINDINGS = 100;

    @Override
    public void onQuery(ExecutedQuery query) {
        if (!slow.isZero() && query.duration().compareTo(slow) > 0) {
            LOGGER.warn("Slow query: " + describe(query));
        } else if (LOGGER.isDebugEnabled()) {
            LOGGER.debug(describe(query));
        }
    }

    private String describe(ExecutedQuery query) {
        String sql = StringUtils.truncate(query.sql(), LONGEST).replaceAll("\\R", " ") + " ["
                + query.duration().toMillis() + " ms]";
        return showBindings
                ? sql + " "
                        + query.bindings().stream()
                                .limit(MOST_BINDINGS)
                                .map(value -> Names.show(String.valueOf(value)))
                                .toList()
                : sql;
    }
}
