package dev.tendril.sql.internal.render;

import dev.tendril.sql.UnsupportedFeatureException;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Orders the assignments of an UPDATE so that each reads the row as it was, where the database would let it see earlier ones. */
record AssignmentOrder(SqlWriter out, Source.Table table) {

    private static final Pattern NAME = Pattern.compile(
            "'(?:[^'\\\\]++|\\\\.)*+'|(?:`?([\\p{L}\\p{N}_$]++)`?\\.)?(?:`([^`]++)`|([\\p{L}\\p{N}_$]++))(?![.(])");

    List<Map.Entry<String, Expr>> of(Map<String, Expr> values) {
        Map<String, Set<String>> reads = new HashMap<>();
        values.forEach((column, value) -> {
            if (!(value instanceof Expr.Value || value instanceof Expr.Saved)) {
                reads.put(column, columnsIn(out.textOf(value)));
            }
        });
        List<Map.Entry<String, Expr>> waiting = new ArrayList<>(values.entrySet());
        if (reads.isEmpty()) {
            return waiting;
        }
        List<Map.Entry<String, Expr>> ordered = new ArrayList<>();
        while (!waiting.isEmpty()) {
            Map.Entry<String, Expr> next = waiting.stream()
                    .filter(entry -> reads.entrySet().stream()
                            .noneMatch(reader -> !reader.getKey().equals(entry.getKey())
                                    && reader.getValue().contains(entry.getKey().toLowerCase(Locale.ROOT))))
                    .findFirst()
                    .orElseThrow(() -> new UnsupportedFeatureException(
                            out.dialect.product(),
                            "an update that sets " + new TreeSet<>(reads.keySet()) + " from each other",
                            "Read the row with lockForUpdate(), then write the values."));
            waiting.remove(next);
            reads.remove(next.getKey());
            ordered.add(next);
        }
        return ordered;
    }

    private Set<String> columnsIn(String sql) {
        return NAME.matcher(sql)
                .results()
                .filter(name -> !name.group().startsWith("'")
                        && (name.group(1) == null || name.group(1).equalsIgnoreCase(table.name())))
                .map(name ->
                        Objects.requireNonNullElse(name.group(2), name.group(3)).toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }
}
