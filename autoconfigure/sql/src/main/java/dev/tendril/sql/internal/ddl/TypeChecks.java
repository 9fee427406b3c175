package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The checks that make a column an enum, or unsigned. They are found by how their names begin and by the column that
 * they read, so they outlast a rename.
 */
record TypeChecks(TableEditor editor) {

    private static final String ENUM = "tendril_enum_";
    private static final String UNSIGNED = "tendril_unsigned_";
    private static final Pattern LISTS = Pattern.compile("(?i)\\bin\\s*\\(|=");
    private static final Pattern DOES_MORE =
            Pattern.compile("(?i)[<>!~|]|\\b(not|and|r?like|regexp\\w*|glob|substr\\w*|left|right)\\b");

    List<Check> of(ColumnSpec column) {
        List<Check> checks = new ArrayList<>();
        if (!column.choices.isEmpty()) {
            checks.add(named(ENUM, column, isChoice(column)));
        }
        if (column.isUnsigned() && !editor.hasUnsignedTypes()) {
            checks.add(named(UNSIGNED, column, editor.column(column.name) + " >= 0"));
        }
        return checks;
    }

    List<Check> on(String column) {
        return editor.checks().stream()
                .filter(check -> check.reads(column) && (check.startsWith(ENUM) || check.startsWith(UNSIGNED)))
                .toList();
    }

    static boolean makesUnsigned(Check check) {
        return check.startsWith(UNSIGNED);
    }

    String isChoice(ColumnSpec column) {
        return editor.exactText(editor.column(column.name))
                + column.choices.stream()
                        .map(editor.dialect.values()::literal)
                        .collect(Collectors.joining(", ", " in (", ")"));
    }

    /** The texts that a check lists for a column, whoever wrote it. The database reads its own way of writing them. */
    List<String> choices(List<Check> checks, String column) {
        for (Check check : checks) {
            List<String> strings = editor.expressions().strings(check.condition());
            String rest = editor.expressions().withoutStringsAndQuotedNames(check.condition());
            if (check.reads(column)
                    && check.columns().stream().allMatch(column::equalsIgnoreCase)
                    && !strings.isEmpty()
                    && LISTS.matcher(rest).find()
                    && !DOES_MORE.matcher(rest).find()) {
                return editor.database
                        .list(new Sql("select " + String.join(", ", strings)), Rows.of((row, number) -> {
                            List<String> texts = new ArrayList<>();
                            for (int i = 1; i <= strings.size(); i++) {
                                texts.add(row.getString(i));
                            }
                            return texts;
                        }))
                        .get(0);
            }
        }
        return List.of();
    }

    /** A table or a column that was renamed keeps its check's name, so that may be taken. */
    private Check named(String prefix, ColumnSpec column, String condition) {
        for (int n = 1; ; n++) {
            String name = DdlNames.conventional(prefix + editor.table.name(), List.of(column.name), String.valueOf(n));
            if (!editor.isConstraintName(name)) {
                return new Check(name, condition);
            }
        }
    }
}
