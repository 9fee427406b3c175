package dev.tendril.wire;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;

/**
 * Holds uploaded files until a component stores them. Declare a bean to replace the default folder. Every node must see
 * the same files. An id is 32 lower-case hex digits, and is never taken from the browser.
 */
public interface UploadStore {

    /** Keeps the content, or nothing if this throws. */
    void save(String id, InputStream content) throws IOException;

    InputStream open(String id) throws IOException;

    boolean exists(String id);

    /** Does nothing if there is no such file. */
    void delete(String id) throws IOException;

    /** Deletes the files that were saved before this time. */
    void deleteOlderThan(Instant time) throws IOException;
}
