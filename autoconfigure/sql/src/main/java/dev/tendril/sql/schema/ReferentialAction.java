package dev.tendril.sql.schema;

import java.util.Locale;

/** What happens to a row when the row that it references is deleted or gets another key. */
public enum ReferentialAction {
    CASCADE,
    SET_NULL,
    RESTRICT,
    NO_ACTION;

    String sql() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
