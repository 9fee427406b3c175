package dev.tendril.wire.internal.uploads;

import dev.tendril.wire.UploadStore;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/** Keeps uploads in a folder, which nodes may share. It touches no file there that it has not named. */
public final class FolderUploadStore implements UploadStore {

    private static final Pattern ID = Pattern.compile("[0-9a-f]{32}");
    private static final String SUFFIX = ".upload";
    private static final long RECOUNT_MILLIS = 10_000;

    /** An estimate, which is counted again before the folder is called full. */
    private final AtomicLong used = new AtomicLong();

    /** Until it is whole, a file has the system's time, which need not be the clock's. */
    private final Set<String> writing = ConcurrentHashMap.newKeySet();

    private final AtomicLong counted = new AtomicLong();
    private final Path folder;
    private final boolean own;
    private final long capacity;
    private final Clock clock;

    /** With no folder it makes one in the system's temporary directory, which only this account can read. */
    public FolderUploadStore(@Nullable Path folder, String app, DataSize capacity, Clock clock) {
        UploadSettings.positive("max-folder-size", capacity.toBytes());
        String name = ("tendril-uploads-" + System.getProperty("user.name") + "-" + app).replaceAll("[^\\w-]", "_");
        this.folder = folder != null ? folder : Path.of(System.getProperty("java.io.tmpdir"), name);
        this.own = folder == null;
        this.capacity = capacity.toBytes();
        this.clock = clock;
    }

    @Override
    public void save(String id, InputStream content) throws IOException {
        Files.createDirectories(folder);
        if (own && folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            // This fails if another account has made the folder first.
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
        Path file = fileOf(id);
        writing.add(id + SUFFIX);
        try {
            long size = Files.copy(content, file);
            Files.setLastModifiedTime(file, FileTime.from(clock.instant()));
            if (used.addAndGet(size) > capacity && count() > capacity) {
                throw new IOException(folder + " is over its limit of " + capacity
                        + " bytes (tendril.wire.uploads.max-folder-size).");
            }
        } catch (IOException ex) {
            Files.deleteIfExists(file);
            throw ex;
        } finally {
            writing.remove(id + SUFFIX);
        }
    }

    @Override
    public InputStream open(String id) throws IOException {
        return Files.newInputStream(fileOf(id));
    }

    @Override
    public boolean exists(String id) {
        return Files.exists(fileOf(id));
    }

    @Override
    public void delete(String id) throws IOException {
        Path file = fileOf(id);
        long size = file.toFile().length();
        if (Files.deleteIfExists(file)) {
            used.updateAndGet(total -> Math.max(0, total - size));
        }
    }

    @Override
    public void deleteOlderThan(Instant time) throws IOException {
        for (File file : files()) {
            if (!writing.contains(file.getName()) && file.lastModified() < time.toEpochMilli()) {
                Files.deleteIfExists(file.toPath());
            }
        }
        count();
    }

    /** What the folder holds, with the other nodes' files as they were a few seconds ago. */
    long used() {
        long now = clock.millis();
        long last = counted.get();
        return Math.abs(now - last) >= RECOUNT_MILLIS && counted.compareAndSet(last, now) ? count() : used.get();
    }

    private long count() {
        long total = files().stream().mapToLong(File::length).sum();
        used.set(total);
        return total;
    }

    /** Unlike a path, a file does not throw when another node has just deleted it. */
    private List<File> files() {
        File[] files = folder.toFile()
                .listFiles((parent, name) -> name.endsWith(SUFFIX)
                        && ID.matcher(name.substring(0, name.length() - SUFFIX.length()))
                                .matches());
        return files == null ? List.of() : List.of(files);
    }

    private Path fileOf(String id) {
        Assert.isTrue(ID.matcher(id).matches(), "An upload's id is 32 hex digits");
        return folder.resolve(id + SUFFIX);
    }
}
