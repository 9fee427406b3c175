package dev.tendril.mock;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** The types of the language by name. Letter case, hyphens and underscores in a name do not matter. */
final class TypeTable {

    private static final Pattern COLON = Pattern.compile(":");
    private static final String TIME = "(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d(?!\\d))?)Z?)?";
    private static final Pattern TIME_RANGE = Pattern.compile("(?i)" + TIME + ":" + TIME);
    private static final int WORD = 12;
    private static final int SENTENCE = 100;
    private static final int PARAGRAPH = 500;

    private final Map<String, Function<List<String>, Generator>> types = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    TypeTable(Collection<? extends MockType> custom) {
        numbers();
        text();
        addresses();
        add("date", arguments -> time(arguments, 86_400, LocalDateTime::toLocalDate));
        add("datetime", arguments -> time(arguments, 1, time -> time));
        add("datetime-iso", arguments -> time(arguments, 1, time -> time.toInstant(ZoneOffset.UTC)));
        add("oneof", TypeTable::oneOf);
        add("faker", FakerTypes::generator);
        plain("name", Generator.of(Person.Trait.NAME));
        plain("fname firstName", Generator.of(Person.Trait.FIRST_NAME));
        plain("lname lastName", Generator.of(Person.Trait.LAST_NAME));
        plain("email", Generator.of(Person.Trait.EMAIL));
        plain("uuid", Generator.of(38, MockValues::uuid));
        plain("guid", Generator.of(38, MockValues::guid));
        custom.forEach(type -> add(
                type.name(),
                arguments -> new Generator(type.configure(arguments), (double) type.size(arguments), 1, null, null)));
    }

    /** Reads {@code name:argument:argument}. */
    Generator parse(String text) {
        List<String> parts = split(text);
        Function<List<String>, Generator> type = types.get(key(parts.get(0)));
        if (type == null) {
            throw InvalidTemplateException.unknown(parts.get(0), "a type", names);
        }
        return type.apply(parts.subList(1, parts.size()));
    }

    static List<String> split(String text) {
        return Arrays.stream(COLON.split(text, -1)).map(TypeTable::trim).toList();
    }

    /** Also takes off the no-break spaces that come with copied text. */
    static String trim(String text) {
        return text.replace('\u00a0', ' ').strip();
    }

    private void numbers() {
        add("num rnd rand", arguments -> number(Range.of(arguments, new Range(1, 10), most -> new Range(1, most))));
        add("decimal", TypeTable::decimal);
        plain("age", number(new Range(18, 75)));
        plain("all_age", number(new Range(1, 100)));
        plain("boolean-digit", number(new Range(0, 1)));
        plain("boolean", Generator.of(5, 2, i -> i == 1));
        plain("autoincrement", new Generator((index, values) -> index, 10, 1, null, null));
    }

    private void text() {
        counted("words word", 1, WORD, MockValues::words);
        counted("sentence sentences", 1, SENTENCE, MockValues::sentences);
        counted("lorem", 1, PARAGRAPH, MockValues::lorem);
        counted("baconlorem", 1, PARAGRAPH, MockValues::baconLorem);
        counted("string", 10, 1, MockValues::string);
        counted("string-alpha", 10, 1, MockValues::stringAlpha);
        counted("string-numeric", 10, 1, MockValues::stringNumeric);
        counted("string-secure", 10, 1, MockValues::stringSecure);
    }

    private void addresses() {
        plain("tel telephone", Generator.of(16, MockValues::telephone));
        plain("ssn", Generator.of(13, MockValues::ssn));
        plain("ipaddress", Generator.of(17, MockValues::ipAddress));
        plain("uri", Generator.of(40, MockValues::uri));
        link("url", MockValues::url, MockValues::url);
        link("website", MockValues::websiteUrl, MockValues::websiteUrl);
        link("imageurl", MockValues::imageUrl, MockValues::imageUrl);
    }

    private void link(
            String name, Function<MockValues, Object> any, BiFunction<MockValues, String, Object> withProtocol) {
        plain(name, Generator.of(80, any));
        for (String protocol : List.of("http", "https")) {
            plain(name + "_" + protocol, Generator.of(80, values -> withProtocol.apply(values, protocol)));
        }
    }

    private void counted(String aliases, int usual, int bytesEach, BiFunction<MockValues, Integer, Object> source) {
        add(aliases, arguments -> {
            Range count =
                    Range.of(arguments, Range.exactly(usual), Range::exactly).asCount();
            return Generator.of(
                    2.0 + (double) count.most() * bytesEach, values -> source.apply(values, count.pick(values)));
        });
    }

    private void plain(String aliases, Generator generator) {
        add(aliases, arguments -> {
            Assert.isTrue(arguments.isEmpty(), "This type takes no arguments.");
            return generator;
        });
    }

    private void add(String aliases, Function<List<String>, Generator> type) {
        for (String name : StringUtils.tokenizeToStringArray(aliases, " ")) {
            names.add(name);
            types.put(key(name), type);
        }
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    }

    private static Generator number(Range range) {
        boolean small = range.least() >= Integer.MIN_VALUE && range.most() <= Integer.MAX_VALUE;
        return Generator.of(
                small ? 11 : 20,
                range.most() - range.least() + 1,
                i -> small ? (Object) (int) (range.least() + i) : (Object) (range.least() + i));
    }

    private static Generator decimal(List<String> arguments) {
        Assert.isTrue(
                arguments.size() <= 3,
                "It takes the least, the most and the number of places, as in decimal:1:99.99:2.");
        List<BigDecimal> ends = new ArrayList<>();
        for (String text : arguments.subList(0, Math.min(2, arguments.size()))) {
            Assert.isTrue(
                    text.matches("[+-]?\\d{1,18}(\\.\\d{1,18})?"),
                    () -> InvalidTemplateException.show(text) + " is not a number like 12.5.");
            ends.add(new BigDecimal(text));
        }
        long places = arguments.size() == 3
                ? Range.whole(arguments.get(2))
                : ends.stream().mapToInt(BigDecimal::scale).reduce(2, Math::max);
        Assert.isTrue(places >= 0 && places <= 18, "A decimal may have from 0 to 18 places.");
        BigDecimal least = ends.size() == 2 ? ends.get(0) : BigDecimal.ZERO;
        BigDecimal most = ends.isEmpty() ? BigDecimal.valueOf(100) : ends.get(ends.size() - 1);
        long first = MockValues.units(least, (int) places, RoundingMode.CEILING);
        long last = MockValues.units(most, (int) places, RoundingMode.FLOOR);
        Assert.isTrue(
                first <= last,
                () -> "No number of " + places + " places is from " + least + " to " + most
                        + ". Put the smaller number first.");
        return Generator.of(21, last - first + 1, i -> BigDecimal.valueOf(first + i, (int) places));
    }

    private static Generator oneOf(List<String> options) {
        Assert.isTrue(!options.isEmpty(), "It needs options, as in oneof:red:green.");
        List<String> distinct = options.stream().distinct().toList();
        // An option written twice is twice as likely. Escaping can make a character six bytes.
        return new Generator(
                (index, values) -> values.oneOf(options),
                2.0 + 6.0 * options.stream().mapToInt(String::length).max().orElseThrow(),
                1,
                new Generator.Domain(distinct.size(), i -> distinct.get((int) i)),
                null);
    }

    private static Generator time(List<String> arguments, long step, Function<LocalDateTime, Object> form) {
        Matcher ends = TIME_RANGE.matcher(
                arguments.isEmpty() ? MockValues.FIRST_DAY + ":" + MockValues.LAST_DAY : String.join(":", arguments));
        Assert.isTrue(ends.matches(), "It takes two ISO dates, as in date:2020-01-31:2020-12-31.");
        long first = Math.floorDiv(second(ends.group(1), ends.group(2), "00:00:00"), step);
        long last = Math.floorDiv(second(ends.group(3), ends.group(4), "23:59:59"), step);
        Assert.isTrue(first <= last, "The range is backwards. Put the earlier date first.");
        return Generator.of(
                22,
                last - first + 1,
                i -> form.apply(LocalDateTime.ofEpochSecond((first + i) * step, 0, ZoneOffset.UTC)));
    }

    private static long second(String day, @Nullable String time, String fallback) {
        try {
            return LocalDateTime.parse(day + "T" + Objects.requireNonNullElse(time, fallback))
                    .toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeParseException ex) {
            throw new IllegalArgumentException(
                    "'" + day + (time == null ? "" : "T" + time) + "' is not in the calendar.", ex);
        }
    }
}
