package dev.tendril.sql.internal.dialect;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the statements that a dialect needs for itself. */
public interface Session {

    Dialect dialect();

    <T extends @Nullable Object> List<T> list(Sql sql, Rows<T> rows);

    int update(Sql sql);
}
