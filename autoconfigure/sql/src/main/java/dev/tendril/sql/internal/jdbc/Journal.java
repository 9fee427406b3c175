package dev.tendril.sql.internal.jdbc;

import java.util.ArrayList;
import java.util.List;

/** Notes each statement that changes the database. A dry journal takes them in place of the database. */
public record Journal(boolean dry, List<String> statements) {

    public Journal(boolean dry) {
        this(dry, new ArrayList<>());
    }
}
