package dev.tendril.orm;

/** What happens when a relation that was not loaded is read. */
public enum LazyLoading {
    /** It is loaded for every entity of the same result, in one query. */
    BATCH,
    /** The same, with a warning and a call to the {@link LazyLoadingListener}s. */
    WARN,
    /** The listeners are called, and then {@link LazyLoadingException} is thrown. */
    STRICT
}
