package dev.tendril.wire.internal.uploads;

import dev.tendril.web.throttle.ClientAddresses;
import dev.tendril.wire.UploadStore;
import dev.tendril.wire.internal.security.CsrfTokens;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.springframework.util.unit.DataSize;

/**
 * Keeps the second half of the store for those who hold little of it. Until then anyone may upload. A network has a share
 * too, since a visitor can become a new one by dropping a cookie.
 */
public final class UploadShares {

    private static final int VISITOR_SHARES = 50;
    private static final int NETWORK_SHARES = 10;
    private static final int MAX_FILES = 80_000;
    private static final long DISK_BLOCK = 4096;

    /** Looking for files that have gone takes at most this fraction of the time. */
    private static final int SWEEP_PAUSE = 20;

    private final Lock lock = new ReentrantLock();
    private final Map<String, Held> files = new LinkedHashMap<>();
    private final Map<String, Long> holdings = new HashMap<>();
    private final AtomicBoolean sweeping = new AtomicBoolean();
    private final UploadStore store;
    private final ClientAddresses addresses;
    private final long capacity;
    private final Duration ttl;
    private final Clock clock;
    private volatile long nextSweep = System.nanoTime();
    private long total;

    public UploadShares(UploadStore store, ClientAddresses addresses, DataSize capacity, Duration ttl, Clock clock) {
        this.store = store;
        this.addresses = addresses;
        this.capacity = capacity.toBytes();
        this.ttl = ttl;
        this.clock = clock;
    }

    /** Counts bytes that are about to arrive, until they are {@linkplain #release released}. Null if there is no room. */
    @Nullable
    Held reserve(HttpServletRequest request, long bytes) {
        Held held = new Held(
                CsrfTokens.visitors(request).findFirst().orElse(""),
                addresses.networkOf(request),
                bytes,
                clock.instant());
        return admit(held) || (sweep() && admit(held)) ? held : null;
    }

    void release(Held held) {
        locked(() -> count(held, -1));
    }

    /** Counts a file of that upload. A small one counts as more, so that their number is bounded too. */
    void saved(Held upload, String id, long size) {
        long bytes = Math.max(size, Math.max(DISK_BLOCK, capacity / MAX_FILES));
        Held held = new Held(upload.visitor(), upload.network(), bytes, upload.since());
        locked(() -> {
            files.put(id, held);
            count(held, 1);
        });
    }

    private boolean admit(Held held) {
        // That also has the files of other nodes, and those from before a restart.
        long stored = store instanceof FolderUploadStore folder ? folder.used() : 0;
        lock.lock();
        try {
            expire();
            boolean room = held.bytes() <= capacity / 2 - Math.max(total, stored)
                    || (holdings.getOrDefault(held.visitor(), 0L) <= capacity / VISITOR_SHARES
                            && holdings.getOrDefault(held.network(), 0L) <= capacity / NETWORK_SHARES);
            if (room) {
                count(held, 1);
            }
            return room;
        } finally {
            lock.unlock();
        }
    }

    private void expire() {
        Instant oldest = clock.instant().minus(ttl);
        for (Iterator<Held> all = files.values().iterator(); all.hasNext(); ) {
            Held held = all.next();
            if (files.size() <= MAX_FILES && held.since().isAfter(oldest)) {
                return;
            }
            all.remove();
            count(held, -1);
        }
    }

    /** Any node may have destroyed a file, so the store is asked. Says whether it was. */
    private boolean sweep() {
        long began = System.nanoTime();
        if (began - nextSweep < 0 || !sweeping.compareAndSet(false, true)) {
            return false;
        }
        try {
            List<String> ids = new ArrayList<>();
            locked(() -> ids.addAll(files.keySet()));
            ids.removeIf(store::exists);
            locked(() ->
                    ids.stream().map(files::remove).filter(Objects::nonNull).forEach(held -> count(held, -1)));
            return true;
        } finally {
            nextSweep = began + (System.nanoTime() - began) * SWEEP_PAUSE;
            sweeping.set(false);
        }
    }

    private void count(Held held, int sign) {
        total += sign * held.bytes();
        for (String holder : List.of(held.visitor(), held.network())) {
            holdings.merge(holder, sign * held.bytes(), Long::sum);
            holdings.remove(holder, 0L);
        }
    }

    private void locked(Runnable work) {
        lock.lock();
        try {
            work.run();
        } finally {
            lock.unlock();
        }
    }

    record Held(String visitor, String network, long bytes, Instant since) {}
}
