package dev.tendril.web.error;

import dev.tendril.web.internal.HeaderText;
import dev.tendril.web.internal.StatusNames;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.util.Assert;
import org.springframework.web.ErrorResponse;

/**
 * An error that the client is meant to see. Its message, code and details go into the response, and its cause does not.
 *
 * <pre>{@code throw new ConflictException("That seat is taken.").code("seat_taken").detail("seat", "12A");}</pre>
 */
public class AppException extends RuntimeException implements ErrorResponse {

    private static final long serialVersionUID = 1L;

    private final HttpStatusCode status;
    private final HttpHeaders headers = new HttpHeaders();

    @SuppressWarnings("serial") // As serializable as the values that the caller puts in.
    private final Map<String, @Nullable Object> details = new LinkedHashMap<>();

    private String code;
    private @Nullable ErrorFormat format;

    public AppException(HttpStatusCode status, String message) {
        this(status, message, null);
    }

    public AppException(HttpStatusCode status, String message, @Nullable Throwable cause) {
        super(message, cause);
        Assert.isTrue(status.isError(), () -> "An error's status is 4xx or 5xx, not " + status.value());
        this.status = status;
        this.code = StatusNames.code(status);
    }

    /** A name for programs to tell errors apart by. The default comes from the status, as in {@code not_found}. */
    public String code() {
        return code;
    }

    /** Sets the code. */
    public AppException code(String code) {
        this.code = code;
        return this;
    }

    /** The facts that go with the message. */
    public Map<String, @Nullable Object> details() {
        return Collections.unmodifiableMap(details);
    }

    /** Adds a fact, which must be something that Jackson can write. */
    public AppException detail(String name, @Nullable Object value) {
        details.put(name, value);
        return this;
    }

    /** Answers in this format, whatever the client accepts. */
    public AppException format(ErrorFormat format) {
        this.format = format;
        return this;
    }

    /** The format that was chosen for this error. Without one, the request's {@code Accept} header decides. */
    public Optional<ErrorFormat> chosenFormat() {
        return Optional.ofNullable(format);
    }

    /** Adds a response header. */
    public AppException header(String name, String value) {
        headers.add(HeaderText.name(name), HeaderText.value(value));
        return this;
    }

    @Override
    public HttpStatusCode getStatusCode() {
        return status;
    }

    @Override
    public HttpHeaders getHeaders() {
        return headers;
    }

    @Override
    public ProblemDetail getBody() {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(status, getMessage());
        problem.setProperty("code", code);
        if (!details.isEmpty()) {
            problem.setProperty("details", details());
        }
        return problem;
    }
}
