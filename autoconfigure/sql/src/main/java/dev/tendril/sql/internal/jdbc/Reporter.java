package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.ExecutedQuery;
import dev.tendril.sql.QueryListener;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.ValueCodec;
import dev.tendril.sql.internal.tree.Lists;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.time.Duration;
import java.util.AbstractList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Tells listeners, open logs and Micrometer of each statement. */
public final class Reporter {

    private static final Log LOGGER = LogFactory.getLog(Reporter.class);
    private static final Set<String> OPERATIONS =
            Set.of("select", "insert", "update", "delete", "create", "alter", "drop");

    private final List<QueryListener> listeners;
    private final ObservationRegistry observations;

    @SuppressWarnings("ThreadLocalUsage") // A log belongs to one Db, not to the JVM.
    private final ThreadLocal<List<Consumer<ExecutedQuery>>> logs = new ThreadLocal<>();

    public Reporter(List<QueryListener> listeners, ObservationRegistry observations) {
        this.listeners = listeners;
        this.observations = observations;
    }

    public Reporter plus(List<QueryListener> more) {
        return new Reporter(Lists.concat(listeners, more), observations);
    }

    public Reporter observedBy(ObservationRegistry registry) {
        return new Reporter(listeners, registry);
    }

    /** Sends this thread's statements to a log, until the returned action is run. */
    public Runnable open(Consumer<ExecutedQuery> log) {
        List<Consumer<ExecutedQuery>> open = logs.get() == null ? new CopyOnWriteArrayList<>() : logs.get();
        open.add(log);
        logs.set(open);
        return () -> {
            open.remove(log);
            if (open.isEmpty() && open.equals(logs.get())) {
                logs.remove();
            }
        };
    }

    <T extends @Nullable Object> T report(Sql sql, Dialect dialect, Supplier<T> statement) {
        Observation observation = observations.isNoop() ? Observation.NOOP : observe(sql, dialect);
        long start = System.nanoTime();
        RuntimeException failure = null;
        try {
            return statement.get();
        } catch (RuntimeException ex) {
            failure = ex;
            observation.error(ex);
            throw ex;
        } finally {
            observation.stop();
            publish(sql, System.nanoTime() - start, failure);
        }
    }

    private Observation observe(Sql sql, Dialect dialect) {
        String text = sql.text().stripLeading();
        String verb = text.substring(0, Math.min(6, text.length())).toLowerCase(Locale.ROOT);
        String operation = verb.startsWith("with")
                ? "select"
                : OPERATIONS.stream().filter(verb::startsWith).findAny().orElse("other");
        return Observation.createNotStarted("tendril.sql.query", observations)
                .contextualName("sql " + operation)
                .lowCardinalityKeyValue("db.system", dialect.product().toLowerCase(Locale.ROOT))
                .lowCardinalityKeyValue("db.operation", operation)
                .highCardinalityKeyValue("db.statement", StringUtils.truncate(text, 2000))
                .start();
    }

    private void publish(Sql sql, long nanos, @Nullable RuntimeException failure) {
        List<Consumer<ExecutedQuery>> open = logs.get();
        if (listeners.isEmpty() && open == null) {
            return;
        }
        ExecutedQuery query =
                new ExecutedQuery(sql.text(), new PlainBindings(sql.bindings()), Duration.ofNanos(nanos), failure);
        if (open != null) {
            open.forEach(log -> log.accept(query));
        }
        for (QueryListener listener : listeners) {
            try {
                listener.onQuery(query);
            } catch (RuntimeException ex) {
                LOGGER.warn("The query listener " + listener.getClass().getName() + " failed.", ex);
            }
        }
    }

    private static final class PlainBindings extends AbstractList<@Nullable Object> {

        private final List<@Nullable Object> bindings;

        PlainBindings(List<@Nullable Object> bindings) {
            this.bindings = bindings;
        }

        @Override
        public @Nullable Object get(int index) {
            Object value = bindings.get(index);
            return value instanceof ValueCodec.Wrapped wrapped ? wrapped.plain() : value;
        }

        @Override
        public int size() {
            return bindings.size();
        }
    }
}
