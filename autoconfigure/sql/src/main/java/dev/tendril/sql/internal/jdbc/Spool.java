package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.Db;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;

/**
 * Rows that were read ahead of their consumer. All but the last few wait in a temporary file, which only this process can
 * open and which is gone once closed. Every row is added before the first is taken.
 */
final class Spool {

    private static final int PAGE = 1000;

    /** A value that cannot be serialized stays in memory, at this place. */
    private record Kept(int place) implements Serializable {}

    private final boolean plain;
    private final Runnable beforeFile;
    private final List<Object> kept = new ArrayList<>();
    private final Map<String, Class<?>> classes = new HashMap<>();
    private final List<@Nullable Object> last = new ArrayList<>();
    private Iterator<?> page = Collections.emptyIterator();
    private @Nullable FileChannel file;
    private @Nullable InputStream in;
    private int pages;
    private boolean onLast;

    /** Only plain rows are written out. An application's own objects may have state that would be lost. */
    Spool(boolean plain, Runnable beforeFile) {
        this.plain = plain;
        this.beforeFile = beforeFile;
    }

    void add(@Nullable Object row) {
        last.add(row);
        if (plain && last.size() == PAGE) {
            try {
                write(last.toArray());
            } catch (IOException ex) {
                throw new DataAccessResourceFailureException(
                        "A stream's remaining rows could not be put in a temporary file: " + ex.getMessage(), ex);
            }
            last.clear();
            pages++;
        }
    }

    /** The next row, or {@link OpenResult#END}. */
    @Nullable
    Object next() {
        if (!page.hasNext() && !onLast) {
            onLast = pages-- == 0;
            try {
                page = onLast ? last.iterator() : Arrays.asList(read()).iterator();
            } catch (IOException | ClassNotFoundException ex) {
                throw new DataAccessResourceFailureException(
                        "A stream's rows could not be read back from their temporary file.", ex);
            }
        }
        return page.hasNext() ? page.next() : OpenResult.END;
    }

    void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException ex) {
            LogFactory.getLog(Db.class).debug("A stream's temporary file did not close cleanly.", ex);
        }
    }

    private void write(Object[] rows) throws IOException {
        if (file == null) {
            beforeFile.run();
            file = FileChannel.open(
                    Files.createTempFile("tendril-rows-", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        ObjectOutputStream out = new Writing(new BufferedOutputStream(Channels.newOutputStream(file), 65_536));
        out.writeObject(rows);
        out.flush();
    }

    private Object[] read() throws IOException, ClassNotFoundException {
        if (in == null) {
            in = new BufferedInputStream(
                    Channels.newInputStream(Objects.requireNonNull(file).position(0)), 65_536);
        }
        return (Object[]) new Reading(in).readObject();
    }

    private final class Writing extends ObjectOutputStream {

        Writing(OutputStream out) throws IOException {
            super(out);
            enableReplaceObject(true);
        }

        @Override
        protected void annotateClass(Class<?> type) {
            classes.put(type.getName(), type);
        }

        @Override
        protected Object replaceObject(Object value) {
            if (value instanceof Serializable) {
                return value;
            }
            kept.add(value);
            return new Kept(kept.size() - 1);
        }
    }

    private final class Reading extends ObjectInputStream {

        Reading(InputStream in) throws IOException {
            super(in);
            enableResolveObject(true);
        }

        /** Only what was written can be read, and from whichever class loader it had. */
        @Override
        protected Class<?> resolveClass(ObjectStreamClass description) throws ClassNotFoundException {
            return Optional.<Class<?>>ofNullable(classes.get(description.getName()))
                    .orElseThrow(() -> new ClassNotFoundException(description.getName()));
        }

        @Override
        protected Object resolveObject(Object value) {
            return value instanceof Kept waiting ? kept.get(waiting.place()) : value;
        }
    }
}
