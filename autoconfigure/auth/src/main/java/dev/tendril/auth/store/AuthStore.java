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

    /** Replaces the entry of the same id, if that is there and its revision is one lower. Says whether it did. */
    boolean replace(StoredEntry entry);

    /** Removes these entries, whatever their revisions. */
    void remove(List<StoredEntry> entries);

    /** Removes the entries that have expired. A store whose entries expire by themselves need do nothing. */
    void prune(Instant now);
}
