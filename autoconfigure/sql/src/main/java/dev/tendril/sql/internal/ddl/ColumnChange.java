package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.Raw;
import java.util.List;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;

/** One {@code change()}: it settles what the column keeps, makes sure that no row would change, and then alters it. */
record ColumnChange(ColumnChanger<?> changer, ColumnSpec column) {

    void run() {
        StoredColumn stored = read();
        TypeChecks typeChecks = new TypeChecks(changer.editor);
        List<Check> oldChecks = typeChecks.on(column.name);
        inherit(stored, oldChecks);
        Runnable change = () -> {
            // In a dry run the rows are not yet as the statements before this one would leave them.
            if (!changer.database.isDry()) {
                changer.lockAgainstWrites();
                new RowSurvey(changer, column, stored).requireNoLoss();
            }
            oldChecks.forEach(changer.editor::dropCheck);
            alter(stored);
            typeChecks.of(column).forEach(changer.editor::addConstraint);
        };
        if (stored.hasDate() || column.type.hasDate()) {
            changer.inUtc(stored, change);
        } else {
            change.run();
        }
    }

    private StoredColumn read() {
        StoredColumn stored = changer.info().column(column.name) == null ? null : changer.stored(column.name);
        if (stored == null && !changer.database.isDry()) {
            throw changer.missing("column", column.name);
        }
        return stored == null ? StoredColumn.UNKNOWN : stored;
    }

    private void inherit(StoredColumn stored, List<Check> oldChecks) {
        if (column.type.isGenerated()) {
            if (!stored.identity() && !stored.countsBySequence() && !changer.database.isDry()) {
                throw new InvalidQueryException(
                        "'" + column.name + "' cannot be changed into a generated key. Add a new column.");
            }
            column.type = column.type == ColumnType.ID ? ColumnType.BIG_INTEGER : ColumnType.INTEGER;
        }
        if (column.unsigned == null) {
            column.unsigned = column.type.isNumber()
                    && (stored.isUnsigned() || oldChecks.stream().anyMatch(TypeChecks::makesUnsigned));
        }
        boolean hasDefault = column.defaultValue != null || column.defaultNow;
        column.identity = stored.identity() && column.type.isWhole() && !hasDefault;
        boolean generates = stored.countsBySequence()
                ? column.type.isNumber()
                : changer.info().primaryKey().stream().anyMatch(column.name::equalsIgnoreCase);
        if (generates && !hasDefault && stored.defaultExpression() != null) {
            column.defaultValue = Raw.of(changer.keptDefault(column, stored, stored.defaultExpression()));
        }
    }

    private void alter(StoredColumn stored) {
        try {
            changer.alterColumn(column, stored);
        } catch (DuplicateKeyException ex) {
            throw ex;
        } catch (DataIntegrityViolationException ex) {
            throw new DataIntegrityViolationException(
                    changer.table.name() + "." + column.name + " cannot be changed: "
                            + ex.getMostSpecificCause().getMessage(),
                    ex);
        }
    }
}
