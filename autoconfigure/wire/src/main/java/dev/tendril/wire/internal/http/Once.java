package dev.tendril.wire.internal.http;

import dev.tendril.web.once.AtMostOnce;
import dev.tendril.web.once.Attempt;
import dev.tendril.web.once.Verdict;
import dev.tendril.web.once.Verdict.Status;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.security.CsrfTokens;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** The {@code once} member of an update, by which a request that is sent again does not run again. */
record Once(AtMostOnce replies, Attempt attempt) {

    private static final String HEADER = "X-Wire-Once";
    private static final String ANY_STORE = "*";
    private static final int MAX_STORE_LENGTH = 200;
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{16,64}");

    /** Null for a client that does not send the member. */
    static @Nullable Once of(AtMostOnce replies, UpdateRequest body, HttpServletRequest request) {
        Object once = body.once();
        if (once == null) {
            return null;
        }
        if (!(Trees.child(once, "id") instanceof String id && ID.matcher(id).matches())
                || !(Trees.child(once, "store") instanceof String store && store.length() <= MAX_STORE_LENGTH)
                || !(Trees.child(once, "retry") instanceof Boolean retry)
                || !(Trees.child(once, "age") instanceof Number age && age.doubleValue() >= 0)) {
            throw Refusal.malformed("The once member needs an id of 16 to 64 letters, digits, dashes or underscores,"
                    + " a store, retry as true or false, and an age in milliseconds.");
        }
        // The visitor is no part of the key, or a retry whose cookie has changed would pass for a new request.
        String visitor = CsrfTokens.visitors(request)
                .findFirst()
                .orElseGet(() -> Objects.toString(request.getRequestedSessionId(), ""));
        return new Once(
                replies,
                new Attempt(
                        "wire " + id,
                        visitor,
                        body.digest(),
                        store.equals(ANY_STORE) && !retry ? null : store,
                        retry ? Duration.ofMillis((int) age.doubleValue()) : null,
                        null));
    }

    /** Answers a request that the store knows, and says whether it has. */
    boolean answersRepeat(HttpServletResponse response) throws IOException {
        Verdict verdict = replies.find(attempt);
        if (verdict != Status.NEW) {
            answer(verdict, response);
        }
        return verdict != Status.NEW;
    }

    /** Takes the right to run the request, or else answers it. */
    boolean claim(Exchange exchange) throws IOException {
        Verdict verdict = replies.claim(attempt, exchange.request());
        if (verdict == Status.NEW) {
            exchange.response().setHeader(HEADER, "ran");
        } else {
            answer(verdict, exchange.response());
        }
        return verdict == Status.NEW;
    }

    private void answer(Verdict verdict, HttpServletResponse response) throws IOException {
        if (verdict instanceof Verdict.Replay reply) {
            reply.writeTo(response, Map.of(HEADER, "replayed", HttpHeaders.CACHE_CONTROL, "no-store"));
            return;
        }
        throw switch ((Status) verdict) {
            case OTHER_CONTENT -> Refusal.malformed("This id was used for another request.");
            case RUNNING ->
                refuse(response, HttpStatus.SERVICE_UNAVAILABLE, "running", "This request is still running.");
            case ELSEWHERE ->
                refuse(
                        response,
                        HttpStatus.CONFLICT,
                        "elsewhere",
                        "This request names another store, and has not run here.");
            default -> refuse(response, HttpStatus.CONFLICT, "unknown", "Whether this request has run is not known.");
        };
    }

    private Refusal refuse(HttpServletResponse response, HttpStatus status, String outcome, String message) {
        response.setHeader(HEADER, outcome);
        response.setHeader("X-Wire-Store", replies.store());
        return new Refusal(status.value(), "wire_" + outcome, message);
    }
}
