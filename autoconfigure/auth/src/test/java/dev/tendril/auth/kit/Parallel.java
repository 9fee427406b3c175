package dev.tendril.auth.kit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** Starts the same work on many threads at the same moment. */
public final class Parallel {

    private Parallel() {}

    public static <T> List<T> run(int threads, Supplier<T> work) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        CyclicBarrier start = new CyclicBarrier(threads);
        Callable<T> task = () -> {
            start.await();
            return work.get();
        };
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> each : pool.invokeAll(Collections.nCopies(threads, task))) {
                results.add(each.get());
            }
            return results;
        } catch (InterruptedException | ExecutionException ex) {
            throw new IllegalStateException(ex);
        } finally {
            pool.shutdownNow();
        }
    }
}
