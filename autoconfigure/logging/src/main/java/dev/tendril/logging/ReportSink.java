package dev.tendril.logging;

/** Sends exception reports somewhere. Declare it as a bean. It runs on a thread of its own behind a bounded queue. */
@FunctionalInterface
public interface ReportSink {

    void send(ExceptionReport report) throws Exception;
}
