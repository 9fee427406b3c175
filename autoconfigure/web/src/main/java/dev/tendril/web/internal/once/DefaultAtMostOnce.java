package dev.tendril.web.internal.once;

import dev.tendril.web.error.ServiceUnavailableException;
import dev.tendril.web.once.AtMostOnce;
import dev.tendril.web.once.Attempt;
import dev.tendril.web.once.Verdict;
import dev.tendril.web.once.Verdict.Status;
import dev.tendril.web.throttle.ClientAddresses;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Joins a store to the responses that it remembers, and waits for attempts that are still running. */
public final class DefaultAtMostOnce implements AtMostOnce {

    private static final Duration WAIT = Duration.ofSeconds(5);
    private static final long POLL_MILLIS = 40;
    private static final int MAX_WAITING = 32;
    private static final Log logger = LogFactory.getLog(DefaultAtMostOnce.class);

    private final Semaphore waiting = new Semaphore(MAX_WAITING);
    private final ReplyStore store;
    private final ClientAddresses addresses;

    public DefaultAtMostOnce(ReplyStore store, ClientAddresses addresses) {
        this.store = store;
        this.addresses = addresses;
    }

    @Override
    public String store() {
        return store.identity();
    }

    @Override
    public Verdict find(Attempt attempt) {
        return await(attempt, store.find(attempt));
    }

    @Override
    public Verdict claim(Attempt attempt, HttpServletRequest request) {
        Verdict verdict = await(attempt, store.claim(attempt, addresses.networkOf(request)));
        if (verdict == Status.NEW) {
            RecordedResponse response = RecordingFilter.responseOf(request);
            if (response == null) {
                finish(attempt, null);
            } else {
                response.start(store.largestReply(), reply -> finish(attempt, reply));
            }
        }
        return verdict;
    }

    @Override
    public void rememberAs(HttpServletRequest request, String contentType, byte[] body) {
        RecordedResponse response = RecordingFilter.responseOf(request);
        if (response != null) {
            response.substitute(contentType, body);
        }
    }

    /** The request has run, so its own reply goes out whatever becomes of the copy. */
    private void finish(Attempt attempt, @Nullable StoredReply reply) {
        try {
            store.finish(attempt, reply == null || reply.size() > store.largestReply() ? null : reply);
        } catch (ServiceUnavailableException ex) {
            logger.warn("A reply could not be stored, so a repeat of its request will not get it", ex);
        }
    }

    private Verdict await(Attempt attempt, Verdict first) {
        if (first != Status.RUNNING || !waiting.tryAcquire()) {
            return first;
        }
        Verdict verdict = first;
        long began = System.nanoTime();
        try {
            while (verdict == Status.RUNNING && System.nanoTime() - began < WAIT.toNanos()) {
                Thread.sleep(POLL_MILLIS);
                verdict = store.find(attempt);
            }
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
        } finally {
            waiting.release();
        }
        // It was there a moment ago, so the store has lost it.
        return verdict == Status.NEW ? Status.UNKNOWN : verdict;
    }
}
