package dev.tendril.web.internal.error;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.BadRequestException;
import dev.tendril.web.internal.response.Exchange;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a client's mistake from the app's. A query refuses a bad sort column in the same way whoever chose it, so it is
 * the client's only if the refused text is in the request's parameters.
 */
final class SentValues {

    private static final Pattern SEPARATORS = Pattern.compile("[,|.\\s]+");
    private static final Pattern SORTING = Pattern.compile("(?i)sort|order|dir");

    private SentValues() {}

    /** Whether the request has a parameter or a body. */
    static boolean any() {
        HttpServletRequest request = Exchange.requestOrNull();
        return request != null
                && (request.getContentType() != null
                        || !request.getParameterMap().isEmpty());
    }

    /** The 400 that names the parameter which holds one of these texts, or null if none does. */
    static @Nullable AppException blame(List<String> refused) {
        return blame(value -> refused.stream().anyMatch(value::equalsIgnoreCase));
    }

    /** The test is offered each parameter's value whole, and in the parts of a sort list such as {@code -name,id desc}. */
    static @Nullable AppException blame(Predicate<String> refused) {
        HttpServletRequest request = Exchange.requestOrNull();
        Map<String, String[]> parameters = request == null ? Map.of() : request.getParameterMap();
        return parameters.entrySet().stream()
                .filter(parameter -> Arrays.stream(parameter.getValue())
                        .flatMap(SentValues::readings)
                        .anyMatch(refused))
                // Several parameters may be empty.
                .min(Comparator.comparing(
                        parameter -> !SORTING.matcher(parameter.getKey()).find()))
                .map(parameter -> new BadRequestException(
                                "The value of '" + parameter.getKey() + "' cannot be used here.")
                        .code("invalid_parameter")
                        .detail("parameter", parameter.getKey()))
                .orElse(null);
    }

    private static Stream<String> readings(String value) {
        return Stream.of(
                        Stream.of(value, value.strip()),
                        Arrays.stream(value.split(",", -1)).map(String::strip),
                        Arrays.stream(value.split(","))
                                .flatMap(term -> Arrays.stream(term.split("\\|", 2)))
                                .map(String::strip),
                        SEPARATORS.splitAsStream(value))
                .flatMap(Function.identity())
                .limit(200)
                .flatMap(part -> Stream.of(part, part.replaceFirst("^[-+]", "")));
    }
}
