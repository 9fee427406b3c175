package dev.tendril.wire.internal;

import dev.tendril.web.error.AppException;
import dev.tendril.wire.internal.json.JsonWriter;
import dev.tendril.wire.internal.json.Trees;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.util.UriUtils;

/** A request that the server will not carry out. It becomes a 4xx response. */
public final class Refusal extends RuntimeException {

    private static final long serialVersionUID = 1L;
    private static final int PAGE_EXPIRED = 419;
    private static final int MAX_QUOTE = 80;
    private static final int LARGE_UPDATE = 1024;

    /** Proxies commonly allow 4 KB for all of a response's headers. */
    private static final int MAX_HEADER = 2000;

    private final ArrayList<String> paths = new ArrayList<>();
    private final int status;
    private final String code;
    private int component = -1;

    public Refusal(int status, String code, String message) {
        super(message);
        this.status = status;
        this.code = code;
    }

    public static Refusal malformed(String message) {
        return new Refusal(HttpServletResponse.SC_BAD_REQUEST, "wire_bad_request", message);
    }

    public static Refusal forbidden(String message) {
        return new Refusal(HttpServletResponse.SC_FORBIDDEN, "wire_forbidden", message);
    }

    /** For what a reload cures. The client offers one. */
    public static Refusal expired(String cause) {
        return new Refusal(PAGE_EXPIRED, "page_expired", cause + " Load the page again.");
    }

    public static Refusal overLimit(String what, String limit, String setting) {
        return overLimit(HttpStatus.BAD_REQUEST, what, limit, setting);
    }

    /** For a limit on memory. */
    public static Refusal tooLarge(String what, String limit, String setting) {
        return overLimit(HttpStatus.CONTENT_TOO_LARGE, what, limit, setting);
    }

    private static Refusal overLimit(HttpStatus status, String what, String limit, String setting) {
        return new Refusal(
                status.value(),
                "wire_over_limit",
                what + " is over the limit of " + limit + " (tendril.wire.max-" + setting + ").");
    }

    /** Quotes a name from the browser. The stock client shows a refusal as HTML, so no markup may remain in it. */
    public static String quote(String name) {
        String start = name.length() > MAX_QUOTE ? name.substring(0, MAX_QUOTE) + "..." : name;
        return "'" + start.replaceAll("[^\\p{L}\\p{N}_.$:-]", "?") + "'";
    }

    /** Names updates as the cause, by their paths as the browser wrote them. */
    public Refusal causedBy(Collection<String> updates) {
        paths.addAll(updates);
        return this;
    }

    /** Where a size is refused and no update is named yet, names the largest, unless it is too small to be the cause. */
    public Refusal causedByLargestOf(Map<String, @Nullable Object> updates) {
        if (status == HttpStatus.CONTENT_TOO_LARGE.value() && paths.isEmpty()) {
            updates.keySet().stream()
                    .filter(path -> Trees.weight(updates.get(path)) >= LARGE_UPDATE)
                    .max(Comparator.comparingLong(path -> Trees.weight(updates.get(path))))
                    .ifPresent(paths::add);
        }
        return this;
    }

    /** Says which of the request's components those updates belong to. */
    public Refusal inComponent(int index) {
        component = index;
        return this;
    }

    public AppException toAppException() {
        AppException refusal =
                new AppException(HttpStatusCode.valueOf(status), String.valueOf(getMessage())).code(code);
        StringJoiner pairs = new StringJoiner("%2C", "%5B", "%5D").setEmptyValue("");
        for (String path : component < 0 ? List.<String>of() : paths) {
            String pair = UriUtils.encode(JsonWriter.write(List.of(component, path)), StandardCharsets.UTF_8);
            if (pairs.length() + pair.length() <= MAX_HEADER) {
                pairs.add(pair);
            }
        }
        return pairs.length() == 0 ? refusal : refusal.header("X-Wire-Refused", pairs.toString());
    }
}
