package dev.tendril.benchmarks;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One contender's figures on one row.
 *
 * @param id the row
 * @param contender who ran it
 * @param ratio the median, over the rounds, of its time over the baseline's in the same round
 * @param low the lower quartile of that
 * @param high the upper quartile
 * @param millis the median time of one operation
 * @param bytes the bytes that the JVM allocated for one operation
 */
public record Result(String id, String contender, double ratio, double low, double high, double millis, long bytes) {

    /** Summarises times in nanoseconds, one for each round. */
    public static Result of(String id, String contender, double[] times, double[] baseline, long bytes) {
        double[] ratios = IntStream.range(0, times.length)
                .mapToDouble(i -> times[i] / baseline[i])
                .sorted()
                .toArray();
        return new Result(
                id,
                contender,
                at(ratios, 0.5),
                at(ratios, 0.25),
                at(ratios, 0.75),
                at(Arrays.stream(times).sorted().toArray(), 0.5) / 1e6,
                bytes);
    }

    private static double at(double[] sorted, double share) {
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}
