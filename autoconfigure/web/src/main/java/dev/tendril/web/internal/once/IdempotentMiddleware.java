package dev.tendril.web.internal.once;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.BadRequestException;
import dev.tendril.web.error.ConflictException;
import dev.tendril.web.error.TooManyRequestsException;
import dev.tendril.web.internal.Durations;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import dev.tendril.web.once.AtMostOnce;
import dev.tendril.web.once.Attempt;
import dev.tendril.web.once.Verdict;
import dev.tendril.web.once.Verdict.Status;
import dev.tendril.web.secret.SignedUrlScope;
import dev.tendril.web.throttle.ThrottleSubject;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/** {@code idempotent:24h,required}: a request that repeats an {@code Idempotency-Key} gets the first response. */
public final class IdempotentMiddleware implements Middleware {

    private static final String HEADER = "Idempotency-Key";
    private static final String REQUIRED = "required";
    private static final String CLAIMED = IdempotentMiddleware.class.getName();
    private static final Pattern KEY = Pattern.compile("\"?([ !#-~]{1,255})\"?");
    private static final int MIN_GUEST_KEY = 16;

    private final AtMostOnce replies;
    private final Supplier<SignedUrlScope> tenants;

    public IdempotentMiddleware(AtMostOnce replies, Supplier<SignedUrlScope> tenants) {
        this.replies = replies;
        this.tenants = tenants;
    }

    @Override
    public String name() {
        return "idempotent";
    }

    /** After the guards, so that the user is known, and one who has lost access gets no replay. */
    @Override
    public int priority() {
        return LOW;
    }

    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public MiddlewareHandler configure(MiddlewareArguments arguments) {
        List<String> times = new ArrayList<>(arguments.values());
        boolean required = times.remove(REQUIRED);
        Assert.isTrue(times.size() <= 1, "it takes a time and the word required, as in idempotent:24h,required");
        Duration keep = times.isEmpty() ? Duration.ofHours(1) : Durations.parse(times.get(0));
        Assert.isTrue(keep.toMinutes() >= 1 && keep.toDays() <= 366, "the time must be from 1m to 366d");
        DataSize maxBody = DataSize.parse(arguments.option("max-body").orElse("1MB"));
        Assert.isTrue(maxBody.toBytes() > 0 && maxBody.toGigabytes() < 1, "max-body must be above 0 and under 1GB");
        List<String> scope = arguments.options("scope");
        return (request, response, next) -> {
            if (RecordingFilter.isSafe(request)
                    || request.getAttribute(CLAIMED) != null
                    || (!required && request.getHeader(HEADER) == null)) {
                next.doFilter(request, response);
                return;
            }
            String key = keyOf(request);
            RequestContent content = RequestContent.read(request, (int) maxBody.toBytes());
            Verdict verdict = replies.claim(attempt(request, key, scope, content.digest(), keep), request);
            if (verdict instanceof Verdict.Replay reply) {
                reply.writeTo(response, Map.of("Idempotent-Replayed", "true"));
            } else if (verdict == Status.NEW) {
                request.setAttribute(CLAIMED, true);
                next.doFilter(content.request(), response);
            } else {
                throw refusal((Status) verdict);
            }
        };
    }

    private static String keyOf(HttpServletRequest request) {
        List<String> given = Collections.list(request.getHeaders(HEADER));
        Matcher key = KEY.matcher(given.size() == 1 ? given.get(0) : "");
        if (!key.matches()) {
            throw new BadRequestException("This request needs one " + HEADER + " header of 1 to 255 ASCII characters.")
                    .code("idempotency_key_invalid");
        }
        if (request.getUserPrincipal() == null && key.group(1).length() < MIN_GUEST_KEY) {
            throw new BadRequestException("A guest's " + HEADER + " must be random, and have at least " + MIN_GUEST_KEY
                            + " characters. Use a UUID.")
                    .code("idempotency_key_invalid");
        }
        return key.group(1);
    }

    private Attempt attempt(HttpServletRequest request, String key, List<String> scope, String content, Duration keep) {
        List<String> parts = new ArrayList<>(
                List.of(request.getServerName(), Objects.toString(tenants.get().current(), "")));
        scope.forEach(header -> parts.add(Objects.toString(request.getHeader(header), "")));
        Principal user = request.getUserPrincipal();
        if (user != null) {
            parts.add(
                    user instanceof ThrottleSubject subject
                            ? subject.throttleKey()
                            : user.getClass().getName() + " " + user.getName());
        }
        String space = Digests.of(parts.toArray(String[]::new)).toString();
        // A guest's credentials may change between attempts. As part of the key, they would make a repeat run again.
        String owner = user != null
                ? space
                : Digests.of(
                                space,
                                Objects.toString(request.getRequestedSessionId(), ""),
                                Objects.toString(request.getHeader(HttpHeaders.AUTHORIZATION), ""))
                        .toString();
        return new Attempt(space + " " + key, owner, content, null, null, keep);
    }

    private static AppException refusal(Status status) {
        return switch (status) {
            case OTHER_CONTENT, OTHER_OWNER ->
                new AppException(HttpStatusCode.valueOf(422), "This " + HEADER + " was used for another request.")
                        .code("idempotency_key_reused");
            case RUNNING ->
                new ConflictException("The first request with this " + HEADER + " is still running.")
                        .code("idempotency_running")
                        .header(HttpHeaders.RETRY_AFTER, "1");
            case FULL ->
                new TooManyRequestsException("No more idempotency keys can be kept just now.", Duration.ofMinutes(1))
                        .code("idempotency_full");
            default ->
                new ConflictException(
                                "A request with this " + HEADER + " has begun before, and its response was not kept.")
                        .code("idempotency_unknown");
        };
    }
}
