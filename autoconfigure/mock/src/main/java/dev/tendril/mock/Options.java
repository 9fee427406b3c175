package dev.tendril.mock;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** One object of a template, split into its {@code $} options and its fields. */
final class Options {

    private static final List<String> KNOWN =
            List.of("$num", "$returnType", "$type", "$seed", "$locale", "$unique", "$null");

    final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    private final Map<String, Object> options = new HashMap<>();

    Options(Map<?, ?> template) {
        template.forEach((key, value) -> {
            String name = TypeTable.trim(String.valueOf(key));
            Assert.isTrue(!name.isEmpty() && !fields.containsKey(name), "A field's name is empty, or is there twice.");
            if (!name.startsWith("$")) {
                fields.put(name, value);
                return;
            }
            String option = KNOWN.stream()
                    .filter(name::equalsIgnoreCase)
                    .findAny()
                    .orElseThrow(() -> InvalidTemplateException.unknown(name, "an option", KNOWN));
            if (value != null
                    && (option.equals("$type")
                            || !TypeTable.trim(value.toString()).isEmpty())) {
                options.put(option, value);
            }
        });
    }

    @Nullable
    Object get(String option) {
        return options.get(option);
    }

    Optional<String> text(String option) {
        return Optional.ofNullable(options.get(option)).map(value -> TypeTable.trim(value.toString()));
    }

    /** Refuses the options that would mean nothing here. */
    void allow(String where, String... allowed) {
        options.keySet().stream()
                .filter(option -> !List.of(allowed).contains(option))
                .findAny()
                .ifPresent(option -> {
                    throw new IllegalArgumentException(option + " has no meaning " + where + ".");
                });
    }

    /** {@code 5}, {@code rand:10} or {@code rnd:5:20}; ten if it is not given. */
    Range count() {
        List<String> parts = TypeTable.split(text("$num").orElse("10"));
        try {
            if (Set.of("rand", "rnd").contains(parts.get(0).toLowerCase(Locale.ROOT))) {
                return Range.of(parts.subList(1, parts.size()), new Range(1, 10), most -> new Range(1, most))
                        .asCount();
            }
            return Range.exactly(Range.whole(String.join(":", parts))).asCount();
        } catch (IllegalArgumentException ex) {
            throw new IllegalArgumentException("$num is a number, rand:N or rnd:X:Y. " + ex.getMessage(), ex);
        }
    }

    /** In a list, a field {@code num} whose type is a bare number is the older spelling of {@code $num}. */
    void takeBareNum() {
        Object bare = fields.get("num");
        if (bare != null && !options.containsKey("$num") && bare.toString().matches("\\d+")) {
            options.put("$num", bare);
            fields.remove("num");
        }
    }

    boolean isUnique() {
        String flag = text("$unique").orElse("false").toLowerCase(Locale.ROOT);
        Assert.isTrue(flag.equals("true") || flag.equals("false"), "$unique is true or false.");
        return flag.equals("true");
    }

    /** {@code 0.2} or {@code 20%}. */
    static double share(String text) {
        Matcher number = Pattern.compile("(\\d{0,3}\\.?\\d{1,9})\\s*(%?)").matcher(TypeTable.trim(text));
        double share = number.matches()
                ? Double.parseDouble(number.group(1)) / (number.group(2).isEmpty() ? 1 : 100)
                : -1;
        Assert.isTrue(share >= 0 && share <= 1, "A share of nulls is from 0 to 1, or like 20%.");
        return share;
    }
}
