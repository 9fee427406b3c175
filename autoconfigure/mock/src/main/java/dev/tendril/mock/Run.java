package dev.tendril.mock;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * One generation of a template. Each field has a stream of randomness of its own, seeded from its path, so the data does
 * not depend on the order of the fields, and adding one leaves the others as they were.
 */
final class Run {

    private final MockValues values;
    private final RandomGenerator[] streams;
    private final Map<Integer, Set<Object>> used = new HashMap<>();
    private final Map<Integer, Shuffle> shuffles = new HashMap<>();

    Run(MockValues values, List<String> paths) {
        this.values = values;
        long base = new SplittableRandom(values.seed()).nextLong();
        this.streams = paths.stream()
                .map(path -> new SplittableRandom(
                        path.chars().asLongStream().reduce(base, (hash, c) -> (hash ^ c) * 0x100000001B3L)))
                .toArray(RandomGenerator[]::new);
    }

    MockValues on(int stream) {
        return values.on(streams[stream]);
    }

    /** The values that a unique field has had. */
    Set<Object> used(int stream) {
        return used.computeIfAbsent(stream, key -> new HashSet<>());
    }

    /** A position below the size that this stream has not had. The caller has checked that one is left. */
    long unused(int stream, long size) {
        return shuffles.computeIfAbsent(stream, key -> new Shuffle()).next(streams[stream], size);
    }

    /** A Fisher-Yates shuffle that stores only the positions it has moved. */
    private static final class Shuffle {

        private final Map<Long, Long> moved = new HashMap<>();
        private long taken;

        long next(RandomGenerator random, long size) {
            long at = random.nextLong(taken, size);
            long drawn = moved.getOrDefault(at, at);
            moved.put(at, moved.getOrDefault(taken, taken));
            moved.remove(taken++);
            return drawn;
        }
    }
}
