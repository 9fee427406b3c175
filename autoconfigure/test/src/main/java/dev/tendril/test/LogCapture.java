package dev.tendril.test;

/** Captures what every thread logs and reports while a block runs, redacted as it would be written. */
public interface LogCapture {

    /** Levels apply as usual, so an entry below its logger's level is not captured. */
    CapturedLogs during(Block block);
}
