package dev.tendril.mock;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.random.RandomGenerator;
import net.datafaker.Faker;
import net.datafaker.service.RandomService;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Each type of the language as a method, on one repeatable stream of randomness. Ranges include both ends. It is for one thread. */
public final class MockValues {

    /** The default range of dates is fixed, so that a seed gives the same dates on any day. */
    static final LocalDate FIRST_DAY = LocalDate.of(2015, 1, 1);

    static final LocalDate LAST_DAY = LocalDate.of(2025, 12, 31);

    private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static final String DIGITS = "0123456789";
    private static final String SIGNS = "!#$%&*?^_~";
    private static final List<String> PROTOCOLS = List.of("http", "https");
    private static final List<String> NETWORKS = List.of("192.0.2.", "198.51.100.", "203.0.113.");
    private static final List<String> MEATS =
            List.of(("bacon beef brisket chorizo chuck cutlet drumstick fillet flank gammon ham jerky kebab"
                            + " lardon loin meatball mince pancetta pastrami pork ribs rump salami sausage shank sirloin steak turkey venison")
                    .split(" "));

    private final Mocks mock;
    private final long seed;
    private final Locale locale;
    private RandomGenerator random;
    private @Nullable Vocabulary vocabulary;
    private @Nullable Faker faker;

    MockValues(Mocks mock, long seed, Locale locale) {
        this.mock = mock;
        this.seed = seed;
        this.locale = locale;
        this.random = new SplittableRandom(seed);
    }

    public long seed() {
        return seed;
    }

    public RandomGenerator random() {
        return random;
    }

    /** One value of any type of the language, such as {@code words:2:4}. For many values, compile a template. */
    public @Nullable Object value(String type) {
        return mock.type(type).get(1, this);
    }

    public int num(int least, int most) {
        return (int) num((long) least, most);
    }

    public long num(long least, long most) {
        Assert.isTrue(least <= most, () -> "The range " + least + " to " + most + " is backwards.");
        if (most < Long.MAX_VALUE) {
            return random.nextLong(least, most + 1);
        }
        return least == Long.MIN_VALUE ? random.nextLong() : random.nextLong(least - 1, most) + 1;
    }

    public BigDecimal decimal(BigDecimal least, BigDecimal most, int scale) {
        return BigDecimal.valueOf(
                num(units(least, scale, RoundingMode.CEILING), units(most, scale, RoundingMode.FLOOR)), scale);
    }

    public int age() {
        return num(18, 75);
    }

    public int allAge() {
        return num(1, 100);
    }

    public boolean bool() {
        return random.nextBoolean();
    }

    public int booleanDigit() {
        return num(0, 1);
    }

    public <T> T oneOf(List<T> options) {
        Assert.notEmpty(options, "There are no options to choose from.");
        return options.get(random.nextInt(options.size()));
    }

    public String name() {
        return person().name();
    }

    public String firstName() {
        return oneOf(vocabulary().firstNames).text();
    }

    public String lastName() {
        return oneOf(vocabulary().lastNames).text();
    }

    public String email() {
        return person().email(this, false);
    }

    public String words(int count) {
        return text(new StringBuilder(), vocabulary().words, count).toString();
    }

    public String sentences(int count) {
        return sentences(new StringBuilder(), vocabulary().words, count).toString();
    }

    /** Paragraphs, with an empty line between. */
    public String lorem(int paragraphs) {
        return paragraphs(vocabulary().words, paragraphs);
    }

    public String baconLorem(int paragraphs) {
        return paragraphs(MEATS, paragraphs);
    }

    /** Letters and digits. */
    public String string(int length) {
        return characters(LETTERS + DIGITS, length);
    }

    public String stringAlpha(int length) {
        return characters(LETTERS, length);
    }

    public String stringNumeric(int length) {
        return characters(DIGITS, length);
    }

    /** Looks like a password: from three characters on it has a letter, a digit and a sign. It is no secret. */
    public String stringSecure(int length) {
        StringBuilder text = new StringBuilder(characters(LETTERS + DIGITS + SIGNS, length));
        int start = length < 3 ? 0 : random.nextInt(length);
        List<String> kinds = length < 3 ? List.of() : List.of(LETTERS, DIGITS, SIGNS);
        for (int i = 0; i < kinds.size(); i++) {
            text.setCharAt((start + i) % length, characters(kinds.get(i), 1).charAt(0));
        }
        return text.toString();
    }

    /** A version 4 UUID. */
    public UUID uuid() {
        return new UUID((random.nextLong() & ~0xF000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE);
    }

    public String guid() {
        return uuid().toString().toUpperCase(Locale.ROOT);
    }

    /** A day from 2015 to 2025. */
    public LocalDate date() {
        return date(FIRST_DAY, LAST_DAY);
    }

    public LocalDate date(LocalDate first, LocalDate last) {
        return LocalDate.ofEpochDay(num(first.toEpochDay(), last.toEpochDay()));
    }

    public LocalDateTime dateTime() {
        return date().atStartOfDay().plusSeconds(num(0, 86_399));
    }

    public Instant dateTimeIso() {
        return dateTime().toInstant(ZoneOffset.UTC);
    }

    /** A North American number from the range kept for fiction. */
    public String telephone() {
        return "(" + num(201, 989) + ") 555-01" + stringNumeric(2);
    }

    /** In the form of a Social Security number, from a range that is never issued. */
    public String ssn() {
        return "9" + stringNumeric(2) + "-" + num(10, 49) + "-" + num(1000, 9999);
    }

    /** From the ranges kept for documentation. */
    public String ipAddress() {
        return oneOf(NETWORKS) + num(1, 254);
    }

    public String websiteUrl() {
        return websiteUrl(oneOf(PROTOCOLS));
    }

    public String websiteUrl(String protocol) {
        return protocol + "://" + label() + "." + oneOf(Person.DOMAINS);
    }

    public String url() {
        return url(oneOf(PROTOCOLS));
    }

    public String url(String protocol) {
        return websiteUrl(protocol) + uri();
    }

    /** The path of a URL. */
    public String uri() {
        return "/" + label() + "/" + label();
    }

    public String imageUrl() {
        return imageUrl(oneOf(PROTOCOLS));
    }

    public String imageUrl(String protocol) {
        return url(protocol) + oneOf(List.of(".jpg", ".png", ".gif"));
    }

    /** Datafaker, in this locale and on this stream of randomness. */
    public Faker faker() {
        if (faker == null) {
            RandomGenerator current = () -> random.nextLong();
            faker = new Faker(locale, new RandomService(current));
        }
        return faker;
    }

    Person person() {
        Vocabulary known = vocabulary();
        return new Person(oneOf(known.firstNames), oneOf(known.lastNames), known.familyNameFirst);
    }

    MockValues on(RandomGenerator stream) {
        random = stream;
        return this;
    }

    static long units(BigDecimal value, int scale, RoundingMode rounding) {
        BigInteger units = value.setScale(scale, rounding).unscaledValue();
        Assert.isTrue(units.bitLength() < 62, "A decimal may have 18 digits.");
        return units.longValue();
    }

    private Vocabulary vocabulary() {
        if (vocabulary == null) {
            vocabulary = mock.vocabulary(locale);
        }
        return vocabulary;
    }

    /** A part of a host name or a path, which is ASCII in every locale. */
    private String label() {
        String name = oneOf(vocabulary().lastNames).ascii();
        return name.isEmpty() ? stringAlpha(7).toLowerCase(Locale.ROOT) : name;
    }

    private String characters(String alphabet, int length) {
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            text[i] = alphabet.charAt(random.nextInt(alphabet.length()));
        }
        return new String(text);
    }

    private String paragraphs(List<String> words, int count) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            sentences(text.append(i == 0 ? "" : "\n\n"), words, num(3, 6));
        }
        return text.toString();
    }

    private StringBuilder sentences(StringBuilder text, List<String> words, int count) {
        for (int i = 0; i < count; i++) {
            int start = text.append(i == 0 ? "" : " ").length();
            text(text, words, num(4, 10)).append('.').setCharAt(start, Character.toUpperCase(text.charAt(start)));
        }
        return text;
    }

    private StringBuilder text(StringBuilder text, List<String> words, int count) {
        for (int i = 0; i < count; i++) {
            text.append(i == 0 ? "" : " ").append(words.get(random.nextInt(words.size())));
        }
        return text;
    }
}
