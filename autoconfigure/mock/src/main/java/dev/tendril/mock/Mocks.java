package dev.tendril.mock;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * Makes mock data from templates. It is immutable and thread-safe, and needs no Spring context.
 *
 * <pre>{@code
 * Mocks.create().rows(Map.of("$num", 3, "author", "name", "tags", List.of(Map.of("$num", "rand:3", "$type", "words"))));
 * }</pre>
 *
 * <p>In Java, a field's type may also be a {@link MockSupplier}, an {@code IntFunction} or a {@code Supplier}.
 */
public final class Mocks {

    private static final int DEEPEST_ALLOWED = 100;

    final Locale locale;

    private final List<MockType> customTypes;
    private final TypeTable types;
    private final int maxDepth;
    private final Map<Locale, Vocabulary> vocabularies;

    private Mocks(Locale locale, List<MockType> customTypes, int maxDepth, Map<Locale, Vocabulary> vocabularies) {
        this.locale = locale;
        this.customTypes = customTypes;
        this.types = new TypeTable(customTypes);
        this.maxDepth = maxDepth;
        this.vocabularies = vocabularies;
    }

    /** A generator in English. Keep it: the first use of each locale loads its names. */
    public static Mocks create() {
        return new Mocks(Locale.ENGLISH, List.of(), 10, new ConcurrentHashMap<>());
    }

    /** Sets the locale for templates with no {@code $locale}. */
    public Mocks withLocale(Locale other) {
        return new Mocks(
                other.equals(locale) ? locale : Vocabulary.resolve(other.toLanguageTag()),
                customTypes,
                maxDepth,
                vocabularies);
    }

    public Mocks withTypes(Collection<? extends MockType> more) {
        return new Mocks(
                locale, Stream.concat(customTypes.stream(), more.stream()).toList(), maxDepth, vocabularies);
    }

    public Mocks withMaxDepth(int depth) {
        Assert.isTrue(
                depth >= 1 && depth <= DEEPEST_ALLOWED, "The depth limit must be from 1 to " + DEEPEST_ALLOWED + ".");
        return new Mocks(locale, customTypes, depth, vocabularies);
    }

    /** Throws {@link InvalidTemplateException} for any mistake in it. */
    public MockTemplate compile(Map<?, ?> template) {
        return TemplateCompiler.at(
                "", () -> new MockTemplate(this, new Options(template), new TemplateCompiler(types, maxDepth)));
    }

    public MockTemplate compile(String json) {
        return compile(read(json.getBytes(StandardCharsets.UTF_8)));
    }

    /** Reads a template as it was saved, in UTF-8, UTF-16 or UTF-32, for {@link #compile(Map)}. */
    public static Map<?, ?> read(byte[] json) {
        return MockJson.read(json);
    }

    /** Compiles a template and generates its rows. */
    public List<Map<String, @Nullable Object>> rows(Map<?, ?> template) {
        return compile(template).generate().rows();
    }

    /** Compiles one type, such as {@code words:2:4}. */
    public MockSupplier type(String type) {
        return TemplateCompiler.at(type, () -> types.parse(type)).supplier();
    }

    /** Single values, from a new seed. */
    public MockValues values() {
        return values(ThreadLocalRandom.current().nextLong(MockTemplate.SEED_BOUND));
    }

    public MockValues values(long seed) {
        return new MockValues(this, seed, locale);
    }

    /** Gives a lambda the type that a template needs, as in {@code Map.of("code", Mocks.supplier(i -> "A" + i))}. Indexes start at 1. */
    public static MockSupplier supplier(IntFunction<?> byIndex) {
        return (index, values) -> byIndex.apply(index);
    }

    /** Not computeIfAbsent, which would hold a monitor while Datafaker reads its files. */
    Vocabulary vocabulary(Locale of) {
        Vocabulary known = vocabularies.get(of);
        if (known == null) {
            known = new Vocabulary(of);
            vocabularies.put(of, known);
        }
        return known;
    }
}
