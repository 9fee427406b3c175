package dev.tendril.auth.store;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Keeps entries for all nodes. Declare a bean to keep them elsewhere. Each method is atomic. One that cannot reach its
 * storage throws, and never answers as if an entry were missing. Reads may still return expired entries.
 */
public interface AuthStore {

    /** Adds an entry, unless one has its id. Says whether it did. */
    boolean add(StoredEntry entry);

    Optional<StoredEntry> find(String id);

    /** All the entries of one kind and owner. */
    List<StoredEntry> list(String kind, String owner);

    /** At least as many as {@link #list} would return, found more cheaply. */
    default long count(String kind, String owner) {
        return list(kind, owner).size();
    }

    /**
     * The owners that have entries of one kind and start with a prefix. It may be slow: it is asked once for each provider, to find
     * second factors that an earlier release stored under another spelling of their user's key.
     *
     * @throws UnsupportedOperationException unless the store overrides this
     */
    default List<String> owners(String kind, String prefix) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot list owners. Override owners.");
    }

    /** Replaces the entry of the same id, if that is there and its revision is one lower. Says whether it did. */
    boolean replace(StoredEntry entry);

    /** Removes these entries, whatever their revisions. */
    void remove(List<StoredEntry> entries);

    /** Removes the entries that have expired. A store whose entries expire by themselves need do nothing. */
    void prune(Instant now);
}
