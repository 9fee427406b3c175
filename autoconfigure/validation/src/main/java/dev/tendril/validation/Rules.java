package dev.tendril.validation;

import dev.tendril.validation.internal.Input;
import dev.tendril.validation.internal.Node;
import dev.tendril.validation.internal.Step;
import dev.tendril.validation.internal.rules.BuiltInRules;
import dev.tendril.validation.internal.rules.DatabaseRules;
import dev.tendril.validation.internal.rules.RuleStrings;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.unit.DataSize;

/**
 * The rules of one field, as an immutable builder: {@code Rules.create().required().email().unique("users", "email")}.
 * Each method is the rule of the same name in a rule string. A wrong argument throws {@link InvalidRuleException}.
 */
public final class Rules {

    private final Node node;

    private Rules(Node node) {
        this.node = node;
    }

    /** No rules yet. */
    public static Rules create() {
        return new Rules(Node.EMPTY);
    }

    /** Reads a rule string, such as {@code required|min:8}. */
    public static Rules parse(String rules) {
        return new Rules(Node.EMPTY.withSteps(RuleStrings.parse(rules)));
    }

    /** Any rule by name, also one that a {@link Rule} bean defines. */
    public Rules rule(String name, Object... arguments) {
        return add(BuiltInRules.step(
                name, Arrays.stream(arguments).map(String::valueOf).toList()));
    }

    /** A rule that is no bean. */
    public Rules rule(Rule rule) {
        return add(Step.custom(rule));
    }

    /** A rule from a lambda. The message may hold {@code {field}}. */
    public Rules must(Predicate<Field> test, String message) {
        return rule(Rule.of("must", message, test)).message(message);
    }

    /** Sets the message of the rule before it. It may be a code of the message source. */
    public Rules message(String message) {
        return new Rules(node.withLastStep(step -> step.withMessage(message)));
    }

    /** Sets what messages call the field. */
    public Rules label(String label) {
        return new Rules(node.withLabel(label));
    }

    /** Rules for each item of this list or map. */
    public Rules each(Rules rules) {
        return new Rules(node.merge(Node.at("*", rules.node)));
    }

    /** Rules for the fields of this map or bean. */
    public Rules nested(RuleSet rules) {
        return new Rules(node.merge(rules.root()));
    }

    /** Not missing, null, blank or empty. */
    public Rules required() {
        return rule("required");
    }

    /** Required when the other field has one of these values or, with none given, any value. */
    public Rules requiredIf(String other, Object... values) {
        return rule("requiredIf", prepend(other, values));
    }

    /** Required unless the other field has one of these values or, with none given, any value. */
    public Rules requiredUnless(String other, Object... values) {
        return rule("requiredUnless", prepend(other, values));
    }

    /** May be empty. With {@code required}, it must still be sent. */
    public Rules nullable() {
        return rule("nullable");
    }

    /** Missing, null, blank or empty. */
    public Rules empty() {
        return rule("empty");
    }

    /** May be missing or null, but not blank or empty. */
    public Rules notEmpty() {
        return rule("notEmpty");
    }

    /** Yes, on, 1 or true. */
    public Rules accepted() {
        return rule("accepted");
    }

    /** Keeps the spaces round the text, as a field whose name holds "password" does anyway. */
    public Rules untrimmed() {
        return rule("untrimmed");
    }

    /** Text. A number is taken as its digits. */
    public Rules string() {
        return rule("string");
    }

    /** A whole number. */
    public Rules integer() {
        return rule("integer");
    }

    /** Any number. */
    public Rules numeric() {
        return rule("numeric");
    }

    /** True or false, on or off, yes or no, 1 or 0. */
    public Rules bool() {
        return rule("boolean");
    }

    /** A list, set or array. */
    public Rules array() {
        return rule("array");
    }

    /** A map or a bean. */
    public Rules map() {
        return rule("map");
    }

    /** A byte array or buffer. */
    public Rules binary() {
        return rule("binary");
    }

    /** Letters of any script. */
    public Rules alpha() {
        return rule("alpha");
    }

    /** Letters and digits. */
    public Rules alphaNum() {
        return rule("alphaNum");
    }

    /** Letters, digits, dashes and underscores. */
    public Rules alphaDash() {
        return rule("alphaDash");
    }

    /** One e-mail address. */
    public Rules email() {
        return rule("email");
    }

    /** A UUID. */
    public Rules uuid() {
        return rule("uuid");
    }

    /** An IPv4 or IPv6 address. */
    public Rules ipAddress() {
        return rule("ipAddress");
    }

    /** JSON text. */
    public Rules json() {
        return rule("json");
    }

    /** Well-formed XML text with no DTD. */
    public Rules xml() {
        return rule("xml");
    }

    /** A card number with a correct check digit. */
    public Rules creditCard() {
        return rule("creditCard");
    }

    /** A telephone number of 7 to 15 digits. */
    public Rules telephone() {
        return rule("telephone");
    }

    /** A US ZIP code. */
    public Rules zipCode() {
        return rule("zipCode");
    }

    /** A US social security number. */
    public Rules ssn() {
        return rule("ssn");
    }

    /** A date, with or without a time, that can be read in only one way. */
    public Rules date() {
        return rule("date");
    }

    /** A date with the month first. */
    public Rules usDate() {
        return rule("usDate");
    }

    /** A date with the day first. */
    public Rules euroDate() {
        return rule("euroDate");
    }

    /** An upload, path, file, resource or byte array. */
    public Rules file() {
        return rule("file");
    }

    /** A PNG, JPEG, GIF, WebP, AVIF or BMP file. */
    public Rules image() {
        return rule("image");
    }

    /** A date in this {@link DateTimeFormatter} pattern. */
    public Rules date(String pattern) {
        return rule("date", pattern);
    }

    /** An absolute URL with one of these schemes, or else http or https. */
    public Rules url(String... schemes) {
        return rule("url", (Object[]) schemes);
    }

    /** An instance of this type. */
    public Rules instanceOf(Class<?> type) {
        return rule("instanceOf", type.getName());
    }

    /** The least value of a number, length of a text or size of a list. */
    public Rules min(Number min) {
        return rule("min", min);
    }

    /** The greatest value of a number, length of a text or size of a list. */
    public Rules max(Number max) {
        return rule("max", max);
    }

    /** The exact length of a text or size of a list. */
    public Rules size(int size) {
        return rule("size", size);
    }

    /** The length of a text or size of a list, both ends included. */
    public Rules size(int min, int max) {
        return rule("size", min, max);
    }

    /** A number between these, both included. */
    public Rules range(Number from, Number to) {
        return rule("range", from, to);
    }

    /** Greater than a number, or the field of this name. */
    public Rules gt(Object numberOrField) {
        return rule("gt", numberOrField);
    }

    /** At least a number, or the field of this name. */
    public Rules gte(Object numberOrField) {
        return rule("gte", numberOrField);
    }

    /** Less than a number, or the field of this name. */
    public Rules lt(Object numberOrField) {
        return rule("lt", numberOrField);
    }

    /** At most a number, or the field of this name. */
    public Rules lte(Object numberOrField) {
        return rule("lte", numberOrField);
    }

    /** Equal to this number or text. */
    public Rules eq(Object value) {
        return rule("eq", value);
    }

    /** Not equal to this number or text. */
    public Rules neq(Object value) {
        return rule("neq", value);
    }

    /** One of these. */
    public Rules inList(Object... values) {
        return rule("inList", spread(values));
    }

    /** None of these. */
    public Rules notInList(Object... values) {
        return rule("notInList", spread(values));
    }

    /** The whole text matches. */
    public Rules regex(String pattern) {
        return rule("regex", pattern);
    }

    /** Equal to another field. */
    public Rules sameAs(String other) {
        return rule("sameAs", other);
    }

    /** Equal to another field, in any letter case. */
    public Rules sameAsNoCase(String other) {
        return rule("sameAsNoCase", other);
    }

    /** Different from another field. */
    public Rules notSameAs(String other) {
        return rule("notSameAs", other);
    }

    /** Different from another field in more than letter case. */
    public Rules notSameAsNoCase(String other) {
        return rule("notSameAsNoCase", other);
    }

    /** Before a date, the field of this name, or today, tomorrow, yesterday or now. */
    public Rules before(Object dateOrField) {
        return rule("before", dateOrField);
    }

    /** Not after a date, the field of this name, or today, tomorrow, yesterday or now. */
    public Rules beforeOrEqual(Object dateOrField) {
        return rule("beforeOrEqual", dateOrField);
    }

    /** After a date, the field of this name, or today, tomorrow, yesterday or now. */
    public Rules after(Object dateOrField) {
        return rule("after", dateOrField);
    }

    /** Not before a date, the field of this name, or today, tomorrow, yesterday or now. */
    public Rules afterOrEqual(Object dateOrField) {
        return rule("afterOrEqual", dateOrField);
    }

    /** At a date, the field of this name, or today, tomorrow, yesterday or now. */
    public Rules dateEquals(Object dateOrField) {
        return rule("dateEquals", dateOrField);
    }

    /** A file of at most this size. */
    public Rules fileSize(DataSize max) {
        return rule("fileSize", max);
    }

    /** A file of a size between these, both included. */
    public Rules fileSize(DataSize min, DataSize max) {
        return rule("fileSize", min, max);
    }

    /** A file whose name and content fit one of these extensions or media types. */
    public Rules fileType(String... types) {
        return rule("fileType", (Object[]) types);
    }

    /** No row has this value. */
    public Rules unique(String table, String column) {
        return rule("unique", table, column);
    }

    /** No row has this value, other than the one with this {@code id}. Null ignores no row. */
    public Rules unique(String table, String column, @Nullable Object ignoredId) {
        return unique(table, column, ignoredId, "id");
    }

    /** No row has this value, other than the one with this key. Null ignores no row. */
    public Rules unique(String table, String column, @Nullable Object ignoredKey, String keyColumn) {
        return add(DatabaseRules.uniqueIgnoring(table, column, ignoredKey, keyColumn));
    }

    /** Some row has this value. */
    public Rules exists(String table, String column) {
        return rule("exists", table, column);
    }

    Node node() {
        return node;
    }

    private Rules add(Step step) {
        return new Rules(node.withSteps(List.of(step)));
    }

    private static Object[] prepend(String first, Object[] rest) {
        return Stream.concat(Stream.of(first), Arrays.stream(spread(rest))).toArray();
    }

    private static Object[] spread(Object[] values) {
        return Arrays.stream(values)
                .<Object>flatMap(value -> value instanceof Collection<?> many ? many.stream() : Stream.of(value))
                .map(Input::text)
                .toArray();
    }
}
