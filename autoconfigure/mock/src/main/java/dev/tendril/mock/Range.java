package dev.tendril.mock;

import java.util.List;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.Assert;

/** Whole numbers from one to another, both included. */
record Range(long least, long most) {

    private static final Pattern WHOLE = Pattern.compile("([+-]?\\d{1,18})(?:\\.0*)?");

    Range {
        Assert.isTrue(
                least <= most,
                () -> "The range " + least + " to " + most + " is backwards. Put the smaller number first.");
    }

    /** No argument is the fallback, one is what the function makes of it, and two are the ends. */
    static Range of(List<String> arguments, Range fallback, LongFunction<Range> single) {
        return switch (arguments.size()) {
            case 0 -> fallback;
            case 1 -> single.apply(whole(arguments.get(0)));
            case 2 -> new Range(whole(arguments.get(0)), whole(arguments.get(1)));
            default -> throw new IllegalArgumentException("It takes one number or two, not " + arguments.size() + ".");
        };
    }

    static Range exactly(long value) {
        return new Range(value, value);
    }

    static long whole(String text) {
        Matcher number = WHOLE.matcher(text.strip());
        Assert.isTrue(
                number.matches(),
                () -> InvalidTemplateException.show(text)
                        + " is not a whole number of up to 18 digits, written with no separators.");
        return Long.parseLong(number.group(1));
    }

    /** This range, as a number of things to make. */
    Range asCount() {
        Assert.isTrue(
                least >= 0 && most <= Integer.MAX_VALUE, () -> "A count must be from 0 to " + Integer.MAX_VALUE + ".");
        return this;
    }

    int pick(MockValues values) {
        return (int) (least == most ? least : values.num(least, most));
    }
}
