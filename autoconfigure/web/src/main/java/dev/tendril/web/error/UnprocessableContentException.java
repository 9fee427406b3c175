package dev.tendril.web.error;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;

/** 422: the request is well formed, but its values are not acceptable. */
public class UnprocessableContentException extends AppException {

    private static final long serialVersionUID = 1L;

    @SuppressWarnings("serial") // Holds only the JDK's serializable collections.
    private final Map<String, List<String>> errors = new LinkedHashMap<>();

    public UnprocessableContentException(String message) {
        this(message, Map.of());
    }

    /** With messages for each field, which the response has under {@code errors}. */
    public UnprocessableContentException(String message, Map<String, List<String>> errors) {
        super(HttpStatus.UNPROCESSABLE_CONTENT, message);
        errors.forEach((field, messages) -> this.errors.put(field, List.copyOf(messages)));
    }

    /** The messages for each field. */
    public Map<String, List<String>> errors() {
        return Collections.unmodifiableMap(errors);
    }

    @Override
    public ProblemDetail getBody() {
        ProblemDetail problem = super.getBody();
        if (!errors.isEmpty()) {
            problem.setProperty("errors", errors());
        }
        return problem;
    }
}
