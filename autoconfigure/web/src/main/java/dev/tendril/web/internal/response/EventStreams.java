package dev.tendril.web.internal.response;

import dev.tendril.web.EventSink;
import dev.tendril.web.InvalidWebSettingException;
import dev.tendril.web.error.ServiceUnavailableException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.http.HttpHeaders;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import tools.jackson.databind.json.JsonMapper;

/** Keeps the open event streams alive, bounds their number, and ends them when the app stops. */
public final class EventStreams implements SmartLifecycle, AutoCloseable {

    private final Supplier<JsonMapper> json;
    private final Duration heartbeat;
    private final Semaphore places;
    private final Set<EventStream> open = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(daemons("tendril-heartbeat-"));

    /** Writes may block on a stalled client, so none of them runs on the timer's thread. */
    private final ExecutorService workers = Executors.newCachedThreadPool(daemons("tendril-events-"));

    private volatile @Nullable Future<?> beats;

    public EventStreams(Supplier<JsonMapper> json, Duration heartbeat, int maxStreams) {
        if (heartbeat.toMillis() < 1 || maxStreams < 1) {
            throw new InvalidWebSettingException(
                    "tendril.web.events.heartbeat-interval and max-streams must be above zero.",
                    "Correct them, or leave them unset.");
        }
        this.json = json;
        this.heartbeat = heartbeat;
        this.places = new Semaphore(maxStreams);
    }

    public SseEmitter push(Function<EventSink, ? extends AutoCloseable> subscribe) {
        EventStream stream = open(started -> {});
        Source source = new Source(subscribe.apply(new Sink(stream)));
        stream.whenEnded(source::close);
        return stream;
    }

    public SseEmitter pull(Stream<?> events) {
        Source source = new Source(events);
        try {
            EventStream stream = open(started -> {
                Future<?> reader = workers.submit(() -> pump(events, started));
                started.whenEnded(() -> reader.cancel(true));
            });
            // On a thread of its own, which the reader's interrupt cannot disturb.
            stream.whenEnded(() -> workers.execute(source::close));
            return stream;
        } catch (ServiceUnavailableException full) {
            source.close();
            throw full;
        }
    }

    private static void pump(Stream<?> events, EventStream stream) {
        try {
            events.sequential().takeWhile(stream::emit).forEachOrdered(sent -> {});
        } catch (RuntimeException ex) {
            stream.fail(new IllegalStateException("The source of an event stream failed", ex));
        } finally {
            stream.end();
        }
    }

    private EventStream open(Consumer<EventStream> onStart) {
        if (!isRunning() || !places.tryAcquire()) {
            throw new ServiceUnavailableException("This server cannot open another event stream now.")
                    .header(HttpHeaders.RETRY_AFTER, "10");
        }
        EventStream stream = new EventStream(RowWriters.oneLine(json.get()), onStart);
        open.add(stream);
        stream.whenEnded(() -> {
            open.remove(stream);
            places.release();
        });
        Exchange.atEnd(stream::endIfUnused);
        return stream;
    }

    @Override
    public void start() {
        beats = timer.scheduleWithFixedDelay(
                () -> open.forEach(stream -> stream.beat(workers)),
                heartbeat.toMillis(),
                heartbeat.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    /** Comes before the web server's graceful shutdown, which would otherwise wait for streams that never end. */
    @Override
    public void stop() {
        Future<?> running = beats;
        beats = null;
        if (running != null) {
            running.cancel(false);
        }
        open.forEach(stream -> workers.execute(stream::end));
    }

    @Override
    public boolean isRunning() {
        return beats != null;
    }

    @Override
    public void close() {
        timer.shutdownNow();
        workers.shutdown();
    }

    private static CustomizableThreadFactory daemons(String name) {
        CustomizableThreadFactory threads = new CustomizableThreadFactory(name);
        threads.setDaemon(true);
        return threads;
    }

    private record Sink(EventStream stream) implements EventSink {

        @Override
        public boolean send(Object event) {
            return stream.emit(event);
        }

        @Override
        public void complete() {
            stream.end();
        }
    }
}
