package dev.tendril.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.springframework.util.Assert;

/** Runs contenders warm and in turns, so that whatever else the machine does falls on all alike. The first is the baseline. */
public final class Race {

    /** The work that is timed. */
    @FunctionalInterface
    public interface Work {

        Object run() throws Exception;
    }

    private static final int ROUNDS = 41;
    private static final long TURN_NANOS = 40_000_000;

    private final String id;
    private final Function<Object, Object> summary;
    private final Map<String, Work> contenders = new LinkedHashMap<>();
    private Runnable beforeEachTurn = () -> {};
    private Duration warmUp = Duration.ofSeconds(2);

    /** The summary of every contender's result must be equal. It is not timed. */
    public Race(String id, Function<Object, Object> summary) {
        this.id = id;
        this.summary = summary;
    }

    public Race add(String name, Work work) {
        contenders.put(name, work);
        return this;
    }

    public Race beforeEachTurn(Runnable reset) {
        beforeEachTurn = reset;
        return this;
    }

    /** For each contender. */
    public Race warmUp(Duration time) {
        warmUp = time;
        return this;
    }

    /** Warms the contenders up, and measures nothing. */
    public void rehearse() throws Exception {
        List<Work> works = List.copyOf(contenders.values());
        checkEqual();
        long warm = System.nanoTime() + warmUp.toNanos() * works.size();
        for (int turn = 0; System.nanoTime() - warm < 0; turn++) {
            turn(works.get(turn % works.size()));
        }
    }

    public List<Result> run() throws Exception {
        List<String> names = List.copyOf(contenders.keySet());
        List<Work> works = List.copyOf(contenders.values());
        rehearse();
        double[][] times = new double[works.size()][ROUNDS];
        double[][] bytes = new double[works.size()][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int place = 0; place < works.size(); place++) {
                int who = (place + round) % works.size();
                double[] turn = turn(works.get(who));
                times[who][round] = turn[0];
                bytes[who][round] = turn[1];
            }
        }
        checkEqual();
        return IntStream.range(0, works.size())
                .mapToObj(who -> Result.of(id, names.get(who), times[who], times[0], (long)
                        Arrays.stream(bytes[who]).sorted().toArray()[ROUNDS / 2]))
                .toList();
    }

    private void checkEqual() throws Exception {
        Map<String, Object> summaries = new LinkedHashMap<>();
        for (Map.Entry<String, Work> contender : contenders.entrySet()) {
            beforeEachTurn.run();
            summaries.put(contender.getKey(), summary.apply(contender.getValue().run()));
        }
        Assert.state(
                Set.copyOf(summaries.values()).size() == 1,
                () -> "The contenders of " + id + " disagree: " + summaries);
    }

    /** The time and the bytes of one operation, over a short turn. */
    private double[] turn(Work work) throws Exception {
        beforeEachTurn.run();
        long allocated = allocated();
        long start = System.nanoTime();
        int operations = 0;
        long elapsed;
        do {
            Objects.requireNonNull(work.run());
            operations++;
            elapsed = System.nanoTime() - start;
        } while (elapsed < TURN_NANOS);
        return new double[] {(double) elapsed / operations, (double) (allocated() - allocated) / operations};
    }

    private static long allocated() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .filter(bytes -> bytes > 0)
                .sum();
    }
}
