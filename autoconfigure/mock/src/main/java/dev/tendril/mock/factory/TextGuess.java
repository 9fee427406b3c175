package dev.tendril.mock.factory;

import dev.tendril.mock.MockSupplier;
import dev.tendril.mock.MockValues;
import dev.tendril.mock.Mocks;
import dev.tendril.orm.internal.Lazily;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** Chooses text for a property from its name, and cuts or pads it to the allowed length. */
final class TextGuess {

    private static final Pattern PERSON = Pattern.compile(
            ".* (user|author|person|customer|employee|member|admin|contact|account|student|owner|client) $");

    /** The first entry that has the last word of a name decides its type. */
    private static final List<Map.Entry<String, String>> TYPES = List.of(
            Map.entry(" phone telephone mobile fax ", "tel"),
            Map.entry(" image avatar photo picture cover thumbnail logo ", "imageurl_https"),
            Map.entry(" url link ", "url_https"),
            Map.entry(" website homepage ", "website_https"),
            Map.entry(" ip ", "ipaddress"),
            Map.entry(" uuid guid ", "uuid"),
            Map.entry(" city town ", "faker:address.city"),
            Map.entry(" country ", "faker:address.country"),
            Map.entry(" street address ", "faker:address.streetAddress"),
            Map.entry(" zip postcode ", "faker:address.zipCode"),
            Map.entry(" company employer ", "faker:company.name"),
            Map.entry(" color colour ", "faker:color.name"),
            Map.entry(" password secret ", "string-secure:24"),
            Map.entry(" token hash key id code sku ", "string:12"),
            Map.entry(" body content text ", "lorem:1:3"),
            Map.entry(" description summary bio comment note message excerpt ", "sentence:1:3"));

    private final Mocks mock;
    private final String type;
    private final MockValues values;
    private final Supplier<List<Map<String, @Nullable Object>>> people;

    TextGuess(Mocks mock, String type, MockValues values, int rows) {
        this.mock = mock;
        this.type = type;
        this.values = values;
        this.people = new Lazily<>(
                () -> mock.compile(Map.of("$num", rows, "name", "", "firstName", "", "lastName", "", "email", ""))
                        .generate(values.random().nextLong())
                        .rows());
    }

    /** A name as lower-case words, with a space before and after each. */
    static String words(String name) {
        return " " + name.replaceAll("(?<=[a-z0-9])(?=[A-Z])|_", " ").toLowerCase(Locale.ROOT) + " ";
    }

    static int length(ColumnInfo column) {
        return column.size() > 0 ? column.size() : Integer.MAX_VALUE;
    }

    PropertyValues.Drawing source(String words, Constraints constraints, ColumnInfo column) {
        int least = constraints.whole("Size", "min").orElse(0);
        int most = Math.min(constraints.whole("Size", "max").orElse(Integer.MAX_VALUE), length(column));
        Optional<String> pattern = constraints.text("Pattern", "regexp");
        if (pattern.isPresent()) {
            return (row, attempt) -> matching(pattern.get(), least, most);
        }
        if (constraints.has("Email") || words.contains(" email ")) {
            return (row, attempt) -> email(row, attempt, least, most);
        }
        IntFunction<String> text = byName(words);
        return (row, attempt) -> fit(
                text.apply(row),
                attempt < 5 ? "" : values.string(Math.min(most, 6)).toLowerCase(Locale.ROOT),
                least,
                most);
    }

    private IntFunction<String> byName(String words) {
        if (words.endsWith(" first name ") || words.endsWith(" given name ")) {
            return row -> person(row, "firstName");
        } else if (words.endsWith(" last name ") || words.endsWith(" family name ") || words.endsWith(" surname ")) {
            return row -> person(row, "lastName");
        } else if (words.endsWith(" username ") || words.endsWith(" user name ") || words.endsWith(" login ")) {
            return row -> person(row, "email").replaceAll("@.*", "");
        } else if (words.equals(" full name ")
                || (words.equals(" name ") && PERSON.matcher(words(type)).matches())) {
            return row -> person(row, "name");
        } else if (words.endsWith(" slug ")) {
            return row -> values.words(3).replace(' ', '-');
        } else if (words.endsWith(" title ") || words.endsWith(" subject ")) {
            return row -> StringUtils.capitalize(values.words(values.num(3, 7)));
        }
        String subject = words.endsWith(" url ") && TYPES.get(1).getKey().contains(words.replace(" url ", " "))
                ? " image "
                : words.replace(" ip address ", " ip ");
        String last = subject.substring(subject.lastIndexOf(' ', subject.length() - 2));
        MockSupplier supplier = mock.type(TYPES.stream()
                .filter(entry -> entry.getKey().contains(last))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("words:1:3"));
        return row -> String.valueOf(supplier.get(row + 1, values));
    }

    private String email(int row, int attempt, int least, int most) {
        String address = person(row, "email");
        String domain = most < 20 ? "@a.test" : address.substring(address.indexOf('@'));
        String local = address.substring(0, address.indexOf('@'));
        int room = most - domain.length();
        Assert.state(room > 0, () -> "No e-mail address fits " + most + " characters in " + type + ".");
        String suffix = attempt == 0 ? "" : values.stringNumeric(Math.min(room, 6));
        String kept = local.substring(0, Math.min(local.length(), room - suffix.length()))
                        .replaceAll("\\.$", "")
                + suffix;
        return kept + values.stringNumeric(Math.max(0, least - kept.length() - domain.length())) + domain;
    }

    private String fit(String text, String suffix, int least, int most) {
        StringBuilder fitted = new StringBuilder(text);
        while (fitted.length() < least) {
            fitted.append(' ').append(values.words(1));
        }
        fitted.setLength(Math.min(fitted.length(), most - suffix.length()));
        int end = fitted.length() - 1;
        if (end >= 0 && (Character.isWhitespace(fitted.charAt(end)) || Character.isHighSurrogate(fitted.charAt(end)))) {
            fitted.setCharAt(end, 'a');
        }
        return fitted + suffix;
    }

    private String matching(String regexp, int least, int most) {
        Pattern pattern = Pattern.compile(regexp);
        return Stream.generate(() -> values.faker().regexify(regexp))
                .limit(200)
                .filter(text -> text.length() >= least
                        && text.length() <= most
                        && pattern.matcher(text).matches())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No text was found for the @Pattern " + regexp + " in "
                        + type + ". Give it with supplying(...)."));
    }

    private String person(int row, String trait) {
        return String.valueOf(people.get().get(row).get(trait));
    }
}
