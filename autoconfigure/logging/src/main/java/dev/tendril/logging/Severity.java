package dev.tendril.logging;

/** How serious an entry is, from least to most. To SLF4J, {@code CRITICAL} is an error with the marker of that name. */
public enum Severity {
    TRACE,
    DEBUG,
    INFO,
    WARNING,
    ERROR,
    CRITICAL;

    public boolean isAtLeast(Severity other) {
        return compareTo(other) >= 0;
    }
}
