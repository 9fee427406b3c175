package dev.tendril.validation.internal.rules;

import static dev.tendril.validation.internal.Step.Phase.DATABASE;

import dev.tendril.validation.InvalidRuleException;
import dev.tendril.validation.internal.Check;
import dev.tendril.validation.internal.Failure;
import dev.tendril.validation.internal.FieldPaths;
import dev.tendril.validation.internal.Rows;
import dev.tendril.validation.internal.Step;
import dev.tendril.validation.internal.Subject;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** The rules that ask the database. */
public final class DatabaseRules {

    private static final String NAME = "[\\p{L}_][\\p{L}\\d_$]{0,127}";

    private DatabaseRules() {}

    static void define(Definitions rules) {
        rules.add("exists", DATABASE, 1, 2, arguments -> lookUp(true, arguments, subject -> null));
        rules.add("unique", DATABASE, 1, 4, arguments -> lookUp(false, arguments, ignoredBy(arguments)));
    }

    /** Takes the key as a value, so that nothing in it can be read as rule syntax. */
    public static Step uniqueIgnoring(String table, String column, @Nullable Object key, String keyColumn) {
        List<String> arguments = List.of(table, column);
        try {
            Rows.Match ignored = key == null ? null : new Rows.Match(column(keyColumn), key, false);
            return new Step("unique", arguments, DATABASE, lookUp(false, arguments, subject -> ignored));
        } catch (IllegalArgumentException ex) {
            throw new InvalidRuleException("The rule 'unique' is wrong: " + ex.getMessage() + ".", ex);
        }
    }

    private static Function<Subject, Rows.@Nullable Match> ignoredBy(List<String> arguments) {
        if (arguments.size() < 3) {
            return subject -> null;
        }
        String key = arguments.get(2);
        String keyColumn = arguments.size() == 4 ? column(arguments.get(3)) : "id";
        boolean field = key.startsWith("{") && key.endsWith("}");
        return subject -> {
            Object value =
                    field ? subject.other(key.substring(1, key.length() - 1)).valueOrNull() : key;
            return value == null ? null : new Rows.Match(keyColumn, value, false);
        };
    }

    private static Check lookUp(
            boolean expected, List<String> arguments, Function<Subject, Rows.@Nullable Match> ignored) {
        String table = arguments.get(0);
        Assert.isTrue(table.matches("(" + NAME + "\\.)?" + NAME), () -> "'" + table + "' is not the name of a table");
        String named = arguments.size() > 1 ? column(arguments.get(1)) : null;
        return subject -> {
            if (subject.text() == null) {
                return Failure.of("notSingle");
            }
            String column = named != null ? named : FieldPaths.words(subject.declaredName(), "_");
            Rows.Match wanted = new Rows.Match(column, subject.value(), subject.has("email"));
            return Failure.unless(subject.rows().has(table, wanted, ignored.apply(subject)) == expected);
        };
    }

    private static String column(String name) {
        Assert.isTrue(name.matches(NAME), () -> "'" + name + "' is not the name of a column");
        return name;
    }
}
