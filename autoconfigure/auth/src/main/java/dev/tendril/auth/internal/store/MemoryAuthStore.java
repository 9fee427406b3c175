package dev.tendril.auth.internal.store;

import dev.tendril.auth.store.AuthStore;
import dev.tendril.auth.store.StoredEntry;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps entries in this process, until it ends. */
public final class MemoryAuthStore implements AuthStore {

    private final Map<String, StoredEntry> entries = new ConcurrentHashMap<>();

    @Override
    public boolean add(StoredEntry entry) {
        return entries.putIfAbsent(entry.id(), entry) == null;
    }

    @Override
    public Optional<StoredEntry> find(String id) {
        return Optional.ofNullable(entries.get(id));
    }

    @Override
    public List<StoredEntry> list(String kind, String owner) {
        return entries.values().stream()
                .filter(entry -> entry.owner().equals(owner) && entry.kind().equals(kind))
                .toList();
    }

    @Override
    public List<String> owners(String kind, String start) {
        return entries.values().stream()
                .filter(entry -> entry.kind().equals(kind) && entry.owner().startsWith(start))
                .map(StoredEntry::owner)
                .distinct()
                .toList();
    }

    @Override
    public boolean replace(StoredEntry entry) {
        StoredEntry old = entries.get(entry.id());
        return old != null && old.revision() == entry.revision() - 1 && entries.replace(entry.id(), old, entry);
    }

    @Override
    public void remove(List<StoredEntry> removed) {
        removed.forEach(entry -> entries.remove(entry.id()));
    }

    @Override
    public void prune(Instant now) {
        entries.values()
                .removeIf(
                        entry -> entry.expiresAt() != null && !entry.expiresAt().isAfter(now));
    }
}
