package dev.tendril.web.internal.error;

import dev.tendril.web.error.ErrorFormat;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** The forms that an error can take, in the order that a tie between them is settled. */
enum Representation {
    JSON(MediaType.APPLICATION_PROBLEM_JSON, MediaType.APPLICATION_JSON),
    HTML(MediaType.TEXT_HTML, MediaType.APPLICATION_XHTML_XML),
    XML(MediaType.APPLICATION_PROBLEM_XML, MediaType.APPLICATION_XML, MediaType.TEXT_XML);

    @SuppressWarnings("ImmutableEnumChecker") // List.of and MediaType are both immutable.
    private final List<MediaType> types;

    Representation(MediaType... types) {
        this.types = List.of(types);
    }

    static Representation of(ErrorFormat format) {
        return switch (format) {
            case JSON -> JSON;
            case HTML -> HTML;
            case XML -> XML;
        };
    }

    /** What the client likes best. An error is never refused for its format, so the last resort is JSON. */
    static Representation acceptedBy(HttpServletRequest request) {
        List<MediaType> accepted;
        try {
            accepted = new ArrayList<>(
                    MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT))));
        } catch (IllegalArgumentException ex) {
            return JSON;
        }
        accepted.removeIf(type -> type.getQualityValue() == 0);
        accepted.sort(Comparator.comparingDouble(MediaType::getQualityValue)
                .reversed()
                .thenComparing(MediaType::isWildcardType));
        for (MediaType type : accepted) {
            for (Representation each : values()) {
                if (each.types.stream().anyMatch(type::includes)) {
                    return each;
                }
            }
        }
        return JSON;
    }
}
