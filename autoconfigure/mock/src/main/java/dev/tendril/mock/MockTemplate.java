package dev.tendril.mock;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A compiled template. It is immutable, and may generate on many threads at once. */
public final class MockTemplate {

    /**
     * The most that a template can make.
     *
     * @param rows how many rows
     * @param rowBytes about how many bytes of JSON in one row
     * @param values how many values in all, where one from {@code faker:} counts as 20
     * @param uniqueValues how many values must be remembered to keep them unique, where a long one counts as several
     */
    public record Size(long rows, long rowBytes, long values, long uniqueValues) {}

    /** A seed that is made up stays below this, so that JavaScript reads it exactly. */
    static final long SEED_BOUND = 1L << 53;

    final Node.Struct row;
    final boolean single;

    private final Mocks mock;
    private final Range count;
    private final int countStream;
    private final @Nullable Long seed;
    private final Locale locale;
    private final TemplateCompiler compiled;

    MockTemplate(Mocks mock, Options options, TemplateCompiler compiler) {
        options.allow("at the top of a template", "$num", "$returnType", "$seed", "$locale");
        String returnType = options.text("$returnType").orElse("array").toLowerCase(Locale.ROOT);
        if (!Set.of("array", "struct", "object").contains(returnType)) {
            throw InvalidTemplateException.unknown(returnType, "a $returnType", List.of("array", "struct"));
        }
        this.mock = mock;
        this.single = !returnType.equals("array");
        this.count = single ? Range.exactly(1) : options.count();
        this.seed = options.text("$seed").map(MockTemplate::seed).orElse(null);
        this.locale = options.text("$locale").map(Vocabulary::resolve).orElse(mock.locale);
        this.row = compiler.struct(options, "", 1, (double) count.most());
        this.countStream = compiler.stream("$num");
        this.compiled = compiler;
    }

    /** Data from the template's {@code $seed}, or else from a new one. */
    public MockData generate() {
        return generate(seed != null ? seed : ThreadLocalRandom.current().nextLong(SEED_BOUND));
    }

    public MockData generate(long withSeed) {
        return new MockData(this, withSeed, rows -> {});
    }

    public Size size() {
        return new Size(count.most(), (long) row.bytes(), (long) ((double) count.most() * row.values()), (long)
                compiled.uniqueValues);
    }

    boolean mayRunOut() {
        return compiled.mayRunOut;
    }

    Stream<Map<String, @Nullable Object>> rows(long withSeed, LongConsumer progress) {
        Run run = new Run(new MockValues(mock, withSeed, locale), compiled.streams);
        int rows = count.pick(run.on(countStream));
        Person[] nobody = {};
        Iterator<Map<String, @Nullable Object>> iterator = new Iterator<>() {
            private int made;

            @Override
            public boolean hasNext() {
                return made < rows;
            }

            @Override
            public Map<String, @Nullable Object> next() {
                Map<String, @Nullable Object> next = row.make(run, ++made, nobody);
                progress.accept(made);
                return next;
            }
        };
        // An iterator is read by one thread at a time, even in a parallel stream.
        return StreamSupport.stream(Spliterators.spliterator(iterator, rows, Spliterator.ORDERED), false);
    }

    private static long seed(String text) {
        try {
            return Long.parseLong(text.replaceFirst("\\.0+$", ""));
        } catch (NumberFormatException ex) {
            throw new IllegalArgumentException(
                    "$seed is a whole number of up to 64 bits, and " + InvalidTemplateException.show(text) + " is not.",
                    ex);
        }
    }
}
