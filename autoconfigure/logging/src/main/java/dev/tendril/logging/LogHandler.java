package dev.tendril.logging;

/**
 * A destination of your own for a channel. Declare it as a bean, and name it in the channel's {@code handlers}. It runs
 * on a thread of its own behind a bounded queue, so it can neither fail nor stall the code that logs.
 */
@FunctionalInterface
public interface LogHandler {

    void handle(LogEntry entry) throws Exception;
}
