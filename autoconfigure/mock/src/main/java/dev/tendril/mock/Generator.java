package dev.tendril.mock;

import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A type with its arguments read.
 *
 * @param supplier makes a value
 * @param bytes about the most that one takes in JSON
 * @param cost how many plain values one is worth in time
 * @param domain all of its values, where they can be counted
 * @param trait what it shows of the row's person, if anything
 */
record Generator(
        MockSupplier supplier,
        double bytes,
        int cost,
        @Nullable Domain domain,
        Person.@Nullable Trait trait) {

    /** The values from 0 to {@code size - 1}. Unique values are drawn from it with no retries, down to the last one. */
    record Domain(long size, LongFunction<Object> at) {}

    static Generator of(double bytes, Function<MockValues, Object> source) {
        return new Generator((index, values) -> source.apply(values), bytes, 1, null, null);
    }

    static Generator of(double bytes, long size, LongFunction<Object> at) {
        return new Generator(
                (index, values) -> at.apply(values.random().nextLong(size)), bytes, 1, new Domain(size, at), null);
    }

    static Generator of(Person.Trait trait) {
        return new Generator((index, values) -> values.person().show(trait, values, false), 48, 1, null, trait);
    }
}
