package dev.tendril.cli.internal;

import java.io.IOException;
import java.time.Clock;
import org.springframework.beans.factory.ListableBeanFactory;

/** One command, with its options filled in. */
abstract class Task {

    /** How much of the application a command needs. */
    enum Needs {
        NOTHING,
        /** The beans that it asks for, and no others. */
        BEANS,
        /** Every bean of the web application, with nothing started. */
        WEB_APPLICATION
    }

    /**
     * What a command works with.
     *
     * @param basePackage the package of the application's main class
     * @param beans empty for a command that needs nothing
     */
    record Setting(Terminal terminal, String basePackage, Clock clock, ListableBeanFactory beans) {

        <T> T bean(Class<T> type, String starter) {
            return beans.getBeanProvider(type).getIfAvailable(() -> {
                throw new IllegalStateException(
                        "The application has no " + type.getSimpleName() + ". Set up the " + starter + " starter.");
            });
        }
    }

    abstract Needs needs();

    abstract void run(Setting setting) throws IOException;
}
