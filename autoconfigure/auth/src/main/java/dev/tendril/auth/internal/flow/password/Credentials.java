package dev.tendril.auth.internal.flow.password;

import dev.tendril.auth.internal.endpoint.Input;
import dev.tendril.web.error.UnprocessableContentException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What someone has sent to sign in.
 *
 * @param fields the provider's fields to look for the login in
 */
public record Credentials(
        List<String> fields,
        String login,
        String password,
        @Nullable String code,
        boolean remember) {

    public static final String IDENTIFIER = "identifier";

    private static final int MAX_LOGIN = 320;
    static final int MAX_PASSWORD = 1024;
    private static final Set<String> YES = Set.of("true", "on", "1", "yes");
    private static final String BLANK = "[\\s\\p{Z}\\u200B\\uFEFF]";
    private static final Pattern SPACES_ROUND = Pattern.compile("^" + BLANK + "+|" + BLANK + "+$");

    public static Credentials from(Map<String, ?> input, List<String> fields) {
        String field = fieldOf(input, fields);
        String login = tidy(text(input, field));
        String password = text(input, "password");
        Map<String, List<String>> errors = new LinkedHashMap<>();
        require(errors, field, login, MAX_LOGIN);
        require(errors, "password", password, MAX_PASSWORD);
        if (!errors.isEmpty()) {
            throw new UnprocessableContentException(
                    errors.values().iterator().next().get(0), errors);
        }
        String code = text(input, "code");
        boolean remember = Stream.of("remember", "remember-me", "remember_me")
                .anyMatch(name -> YES.contains(text(input, name).toLowerCase(Locale.ROOT)));
        return new Credentials(
                fields.contains(field) ? List.of(field) : fields,
                login,
                password,
                code.isBlank() ? null : code,
                remember);
    }

    /** A login without the spaces round it. */
    static String tidy(String typed) {
        return typed.length() > MAX_LOGIN ? typed : SPACES_ROUND.matcher(typed).replaceAll("");
    }

    /** The name under which the login was sent, or should have been. */
    public static String fieldOf(Map<String, ?> input, List<String> fields) {
        List<String> names =
                Stream.concat(fields.stream(), Stream.of(IDENTIFIER)).toList();
        return names.stream()
                .filter(name -> !text(input, name).isBlank())
                .findFirst()
                .or(() -> names.stream().filter(input::containsKey).findFirst())
                .orElse(names.get(0));
    }

    private static String text(Map<String, ?> input, String name) {
        return Input.text(input, name);
    }

    @Override
    public String toString() {
        return "Credentials[hidden]";
    }

    private static void require(Map<String, List<String>> errors, String field, String value, int max) {
        if (value.isEmpty()) {
            errors.put(field, List.of("The " + field + " is required."));
        } else if (value.length() > max) {
            errors.put(field, List.of("The " + field + " may have at most " + max + " characters."));
        }
    }
}
