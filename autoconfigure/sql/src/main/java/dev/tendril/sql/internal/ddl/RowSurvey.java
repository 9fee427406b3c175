package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.internal.dialect.Undo;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/** Looks for a row that a column's new definition would change. No value goes into a refusal, which may be logged. */
record RowSurvey(ColumnChanger<?> changer, ColumnSpec column, StoredColumn stored) {

    void requireNoLoss() {
        String name = changer.column(column.name);
        if (!column.nullable
                && Objects.requireNonNull(changer.info().column(column.name)).nullable()) {
            refuseAny(name + " is null", "is null");
        }
        ValueFit fit = new ValueFit(column, changer.editor.type(column), stored, changer.conversions());
        if (!changer.editor.type(column).equals(stored.type())) {
            survey(name, fit);
        }
        if (column.isUnsigned() && stored.isNumber() && !stored.isUnsigned()) {
            refuseAny(name + " < 0", "is negative");
        }
        if (!column.choices.isEmpty()) {
            refuseAny(
                    "not (" + new TypeChecks(changer.editor).isChoice(column) + ")", "is not one of " + column.choices);
        }
        String unwritable = changer.outsideCharacterSet(column);
        if (unwritable != null) {
            refuseAny(unwritable, "has a character that the new character set lacks");
        }
    }

    /** The database answers the usual cases by itself. For the others, each value is read. */
    private void survey(String name, ValueFit fit) {
        if (stored.isText() && column.type.isText()) {
            if (column.type == ColumnType.STRING) {
                refuseAny(changer.length(changer.asText(name, stored)) + " > " + column.precision(), ValueFit.TOO_LONG);
            }
        } else if (stored.isWhole() && column.type.isWhole()) {
            refuseAny(name + " not between " + fit.least() + " and " + fit.most(), ValueFit.OUT_OF_RANGE);
        } else {
            String sql = "select " + changer.asText(name, stored) + ", " + changer.exactly(name, stored) + " from "
                    + changer.table() + " where " + name + " is not null";
            String loss = changer.database.<@Nullable String>withConnection(sql, connection -> {
                Undo streaming = changer.dialect.beginStream(connection);
                try (streaming;
                        Statement statement = connection.createStatement()) {
                    statement.setFetchSize(changer.dialect.streamingFetchSize());
                    return firstLoss(statement.executeQuery(sql), fit);
                }
            });
            if (loss != null) {
                throw refusal(loss);
            }
        }
    }

    private @Nullable String firstLoss(ResultSet rows, ValueFit fit) throws SQLException {
        try (rows) {
            String loss = null;
            while (loss == null && rows.next()) {
                String text = Objects.toString(rows.getString(1), "");
                Object exact = rows.getObject(2);
                loss = fit.loss(text, exact instanceof java.sql.Blob ? rows.getBytes(2) : exact);
            }
            return loss;
        }
    }

    private void refuseAny(String condition, String loss) {
        if (changer.hasRow(condition)) {
            throw refusal(loss);
        }
    }

    private DataIntegrityViolationException refusal(String loss) {
        return new DataIntegrityViolationException(changer.table.name() + "." + column.name + " cannot be changed to "
                + changer.editor.type(column) + ", since a row's value " + loss + ". Update those rows first.");
    }
}
