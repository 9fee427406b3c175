package dev.tendril.sql.internal.dialect;

import java.sql.SQLException;

/** Puts back a setting, or gives up something that was taken. */
@FunctionalInterface
public interface Undo extends AutoCloseable {

    Undo NOTHING = () -> {};

    @Override
    void close() throws SQLException;
}
