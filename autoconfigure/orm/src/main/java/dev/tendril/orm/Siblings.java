package dev.tendril.orm;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** The entities of one result. They are held weakly, so that keeping one does not keep the rest. */
final class Siblings {

    private static final Log LOGGER = LogFactory.getLog(Orm.class);

    final OrmContext context;
    final Spec.Reading reading;

    private final ReentrantLock lock = new ReentrantLock();
    private final List<WeakReference<Object>> members = new ArrayList<>();

    Siblings(OrmContext context, Spec.Reading reading) {
        this.context = context;
        this.reading = reading;
    }

    /** Called only while the result is being read, before any other thread can see it. */
    void add(Object entity) {
        members.add(new WeakReference<>(entity));
    }

    /** Fills one holder, and with it those of its siblings that lack the same thing. */
    void fill(Holder<?> asking, String what, Predicate<Holder<?>> lacks, Consumer<List<Holder<?>>> load) {
        if (mode() == LazyLoading.STRICT) {
            report(asking, what);
        }
        // The connection comes first. Otherwise the lock's holder might wait for one that a thread waiting for the lock
        // has.
        context.database.transactions().readingOnOneConnection(() -> {
            fillInTurn(asking, what, lacks, load);
            return true;
        });
    }

    @SuppressWarnings("ReferenceEquality") // Two reads of one row have equal holders, and each needs filling.
    private void fillInTurn(Holder<?> asking, String what, Predicate<Holder<?>> lacks, Consumer<List<Holder<?>>> load) {
        lock.lock();
        try {
            if (lacks.test(asking)) {
                report(asking, what);
                List<Holder<?>> holders = new ArrayList<>(List.of(asking));
                members.removeIf(member -> member.refersTo(null));
                for (WeakReference<Object> member : members) {
                    Object entity = member.get();
                    if (entity != null
                            && asking.relation().slot().get(entity) instanceof Holder<?> other
                            && other != asking
                            && other.isAttached()
                            && lacks.test(other)) {
                        holders.add(other);
                    }
                }
                load.accept(holders);
            }
        } finally {
            lock.unlock();
        }
    }

    private LazyLoading mode() {
        return Objects.requireNonNullElse(reading.lazyLoading(), context.lazyLoading);
    }

    private void report(Holder<?> holder, String what) {
        LazyLoading mode = mode();
        if (mode == LazyLoading.BATCH) {
            return;
        }
        String name = holder.relation().name();
        (reading.listener() != null ? List.of(reading.listener()) : context.lazyListeners.get())
                .forEach(listener -> listener.onLazyLoad(holder.owner(), name));
        String message = holder.relation() + " was read without being loaded. Add " + what + "(\"" + name
                + "\"...) to the query.";
        if (mode == LazyLoading.STRICT) {
            throw new LazyLoadingException(message);
        }
        LOGGER.warn(message);
    }
}
