package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.DialectOptions;
import java.time.Duration;

/**
 * What an application has said about one {@code Db}.
 *
 * @param cursors how keyset cursors are sealed
 * @param mostStreams how many streams may hold a connection at once; 0 to go by the pool's size
 * @param stallTimeout how long a stream may hold a connection without being read; zero for ever
 */
public record Settings(DialectOptions dialect, CursorSeal cursors, int mostStreams, Duration stallTimeout) {

    public static final Settings USUAL =
            new Settings(DialectOptions.UNSAID, CursorSeal.WITHOUT_SECRET, 0, Duration.ofMinutes(1));

    public Settings dialect(DialectOptions value) {
        return new Settings(value, cursors, mostStreams, stallTimeout);
    }

    public Settings cursors(CursorSeal value) {
        return new Settings(dialect, value, mostStreams, stallTimeout);
    }

    public Settings streams(int most, Duration stall) {
        return new Settings(dialect, cursors, most, stall);
    }
}
