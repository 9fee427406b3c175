package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.internal.dialect.Undo;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/** Looks for a row that a column's new definition would change. No value goes into a refusal, which may be logged. */
record RowSurvey(TableEditor editor, ColumnSpec column, StoredColumn stored) {

    void requireNoLoss() {
        String name = editor.column(column.name);
        if (!column.nullable
                && Objects.requireNonNull(editor.info().column(column.name)).nullable()) {
            refuseAny(name + " is null", "is null");
        }
        ValueFit fit = new ValueFit(column, editor.type(column), stored, editor.conversions());
        if (!editor.type(column).equals(stored.type())) {
            survey(name, fit);
        }
        if (column.isUnsigned() && stored.isNumber() && !stored.isUnsigned()) {
            refuseAny(name + " < 0", "is negative");
        }
        if (!column.choices.isEmpty()) {
            refuseAny("not (" + new TypeChecks(editor).isChoice(column) + ")", "is not one of " + column.choices);
        }
        String unwritable = editor.outsideCharacterSet(column);
        if (unwritable != null) {
            refuseAny(unwritable, "has a character that the new character set lacks");
        }
    }

    /** The database answers the usual cases by itself. For the others, each value is read. */
    private void survey(String name, ValueFit fit) {
        if (stored.isText() && column.type.isText()) {
            if (column.type == ColumnType.STRING) {
                refuseAny(editor.length(editor.asText(name, stored)) + " > " + column.precision(), ValueFit.TOO_LONG);
            }
        } else if (stored.isWhole() && column.type.isWhole()) {
            refuseAny(name + " not between " + fit.least() + " and " + fit.most(), ValueFit.OUT_OF_RANGE);
        } else {
            String sql = "select " + editor.asText(name, stored) + ", " + editor.exactly(name, stored) + " from "
                    + editor.table() + " where " + name + " is not null";
            String loss = editor.database.<@Nullable String>withConnection(sql, connection -> {
                Undo streaming = editor.dialect.beginStream(connection);
                try (streaming;
                        Statement statement = connection.createStatement()) {
                    statement.setFetchSize(editor.dialect.streamingFetchSize());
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
        if (editor.hasRow(condition)) {
            throw refusal(loss);
        }
    }

    private DataIntegrityViolationException refusal(String loss) {
        return new DataIntegrityViolationException(editor.table.name() + "." + column.name + " cannot be changed to "
                + editor.type(column) + ", since a row's value " + loss + ". Update those rows first.");
    }
}
