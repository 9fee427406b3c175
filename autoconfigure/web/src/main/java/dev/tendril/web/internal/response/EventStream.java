package dev.tendril.web.internal.response;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import tools.jackson.databind.ObjectWriter;

/** One open stream of server-sent events. */
final class EventStream extends SseEmitter {

    private static final long NO_TIMEOUT = 0L;
    private static final String HEARTBEAT = ":\n\n";
    private static final Pattern LINE_BREAK = Pattern.compile("\r\n|[\r\n]");

    private final ObjectWriter json;
    private final Consumer<EventStream> onStart;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final AtomicBoolean beating = new AtomicBoolean();
    private volatile boolean started;

    EventStream(ObjectWriter json, Consumer<EventStream> onStart) {
        super(NO_TIMEOUT);
        this.json = json;
        this.onStart = onStart;
        onCompletion(() -> ended.complete(true));
        onError(error -> ended.complete(true));
    }

    /** Runs when the stream ends, or at once if it has. */
    @SuppressWarnings("FutureReturnValueIgnored") // The actions close things, and log their own failures.
    void whenEnded(Runnable action) {
        ended.thenRun(action);
    }

    /** MVC calls this as it takes the emitter over. */
    @Override
    protected void extendResponse(ServerHttpResponse response) {
        super.extendResponse(response);
        started = true;
        // Gets the headers out, so that the client knows that it is connected.
        write(HEARTBEAT);
        if (Exchange.isHead()) {
            end();
        } else {
            onStart.accept(this);
        }
    }

    /** Ends a stream that its handler never returned. */
    void endIfUnused() {
        if (!started) {
            ended.complete(true);
        }
    }

    /** A failed write is also the only way to learn that an idle client has gone. */
    void beat(Executor executor) {
        if (started && beating.compareAndSet(false, true)) {
            executor.execute(() -> {
                write(HEARTBEAT);
                beating.set(false);
            });
        }
    }

    void end() {
        finish(this::complete);
    }

    void fail(RuntimeException cause) {
        finish(() -> completeWithError(cause));
    }

    /** The response is finished first, because ending interrupts the reader, which may be this very thread. */
    private void finish(Runnable completion) {
        if (!ended.isDone()) {
            try {
                completion.run();
            } finally {
                ended.complete(true);
            }
        }
    }

    boolean emit(Object event) {
        return write(frame(
                event instanceof ServerSentEvent<?> given
                        ? given
                        : ServerSentEvent.builder(event).build()));
    }

    private boolean write(String frame) {
        if (ended.isDone()) {
            return false;
        }
        try {
            send(Set.of(
                    new DataWithMediaType(frame.getBytes(StandardCharsets.UTF_8), MediaType.APPLICATION_OCTET_STREAM)));
            return true;
        } catch (IOException | IllegalStateException clientLeft) {
            ended.complete(true);
            return false;
        }
    }

    private String frame(ServerSentEvent<?> event) {
        StringBuilder frame = new StringBuilder();
        Duration retry = event.retry();
        Object data = event.data();
        lines(frame, "", event.comment());
        lines(frame, "id", event.id());
        lines(frame, "event", event.event());
        lines(frame, "retry", retry == null ? null : Long.toString(retry.toMillis()));
        lines(
                frame,
                "data",
                data == null ? null : data instanceof CharSequence ? data.toString() : json.writeValueAsString(data));
        return frame.append('\n').toString();
    }

    private static void lines(StringBuilder frame, String field, @Nullable String text) {
        if (text != null) {
            for (String line : LINE_BREAK.split(text, -1)) {
                frame.append(field).append(": ").append(line).append('\n');
            }
        }
    }
}
