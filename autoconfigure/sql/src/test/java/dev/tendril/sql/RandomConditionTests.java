package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;

/** Compares each database's answer to random conditions with SQL's three-valued logic, worked out in memory. */
class RandomConditionTests {

    private static final String SEED = "20261220";

    /** The least of two is their AND, and the greatest their OR. */
    private enum Truth {
        FALSE,
        UNKNOWN,
        TRUE;

        static Truth of(Integer value, Predicate<Integer> test) {
            return value == null ? UNKNOWN : test.test(value) ? TRUE : FALSE;
        }

        Truth not() {
            return values()[2 - ordinal()];
        }
    }

    private record Term(String text, UnaryOperator<Query> apply, Function<Map<String, Integer>, Truth> truth) {

        Term not() {
            return new Term("not " + text, query -> query.whereNot(apply), truth.andThen(Truth::not));
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private final List<Map<String, Integer>> rows = new ArrayList<>();
    private ScratchDatabase database;
    private Query table;

    @Property(seed = SEED, tries = 300)
    void h2(@ForAll("conditions") Term condition) {
        check(Engine.H2, condition);
    }

    @Property(seed = SEED, tries = 300)
    void sqlite(@ForAll("conditions") Term condition) {
        check(Engine.SQLITE, condition);
    }

    @Property(seed = SEED, tries = 300)
    void postgresql(@ForAll("conditions") Term condition) {
        check(Engine.POSTGRESQL, condition);
    }

    @Property(seed = SEED, tries = 300)
    void mariadb(@ForAll("conditions") Term condition) {
        check(Engine.MARIADB, condition);
    }

    @Property(seed = SEED, tries = 300)
    void mysql(@ForAll("conditions") Term condition) {
        check(Engine.MYSQL, condition);
    }

    @AfterProperty
    void drop() {
        if (database != null) {
            database.close();
        }
    }

    @Provide
    Arbitrary<Term> conditions() {
        return Arbitraries.recursive(
                RandomConditionTests::comparisons,
                inner -> Combinators.combine(
                                Arbitraries.oneOf(inner, inner.map(Term::not), comparisons())
                                        .list()
                                        .ofMinSize(1)
                                        .ofMaxSize(4),
                                Arbitraries.of(true, false).list().ofSize(4))
                        .as(RandomConditionTests::chain),
                1,
                3);
    }

    private static Arbitrary<Term> comparisons() {
        Arbitrary<Integer> number = Arbitraries.integers().between(-1, 4);
        return Combinators.combine(
                        Arbitraries.of("a", "b"),
                        number,
                        number,
                        number.list().ofMaxSize(3),
                        Arbitraries.integers().between(0, 8))
                .as((column, x, y, list, kind) -> {
                    String text = column + "#" + kind + "(" + x + "," + y + "," + list + ")";
                    BiFunction<UnaryOperator<Query>, Predicate<Integer>, Term> term =
                            (apply, test) -> new Term(text, apply, row -> Truth.of(row.get(column), test));
                    return switch (kind) {
                        case 0 -> term.apply(q -> q.where(column, x), x::equals);
                        case 1 -> term.apply(q -> q.where(column, "<", x), v -> v < x);
                        case 2 -> term.apply(q -> q.where(column, "!=", x), v -> !v.equals(x));
                        case 3 -> term.apply(q -> q.whereBetween(column, x, y), v -> v >= x && v <= y);
                        case 4 -> term.apply(q -> q.whereNotBetween(column, x, y), v -> v < x || v > y);
                        case 5 ->
                            term.apply(
                                    q -> q.whereRaw(column + " = ? or " + column + " > ?", x, y),
                                    v -> v.equals(x) || v > y);
                        case 6 ->
                            new Term(
                                    text,
                                    q -> q.where(column, null),
                                    row -> row.get(column) == null ? Truth.TRUE : Truth.FALSE);
                        case 7 ->
                            new Term(
                                    text,
                                    q -> q.whereIn(column, list),
                                    row -> list.isEmpty() ? Truth.FALSE : Truth.of(row.get(column), list::contains));
                        default ->
                            new Term(
                                    text,
                                    q -> q.whereColumn("a", ">=", "b"),
                                    row -> row.get("b") == null
                                            ? Truth.UNKNOWN
                                            : Truth.of(row.get("a"), v -> v >= row.get("b")));
                    };
                });
    }

    private static Term chain(List<Term> terms, List<Boolean> ors) {
        UnaryOperator<Query> apply = start -> {
            Query query = start;
            for (int i = 0; i < terms.size(); i++) {
                query = ors.get(i)
                        ? query.orWhere(terms.get(i).apply())
                        : query.where(terms.get(i).apply());
            }
            return query;
        };
        return new Term(terms + " joined by " + ors, apply, row -> {
            Truth any = Truth.FALSE;
            Truth all = Truth.TRUE;
            for (int i = 0; i < terms.size(); i++) {
                if (i > 0 && ors.get(i)) {
                    any = Collections.max(List.of(any, all));
                    all = Truth.TRUE;
                }
                all = Collections.min(List.of(all, terms.get(i).truth().apply(row)));
            }
            return Collections.max(List.of(any, all));
        });
    }

    private void check(Engine engine, Term condition) {
        if (database == null) {
            database = engine.createDatabase();
            database.execute("create table pairs (id int primary key, a int, b int)");
            for (int id = 0; id < 25; id++) {
                Map<String, Integer> row = new HashMap<>(Map.of("id", id));
                row.put("a", id % 5 == 4 ? null : id % 5);
                row.put("b", id / 5 == 4 ? null : id / 5);
                rows.add(row);
            }
            table = Db.of(database.dataSource()).table("pairs");
            table.insert(rows);
        }
        List<Integer> expected = rows.stream()
                .filter(row -> condition.truth().apply(row) == Truth.TRUE)
                .map(row -> row.get("id"))
                .toList();
        assertThat(condition.apply().apply(table).orderBy("id").values("id", Integer.class))
                .isEqualTo(expected);
    }
}
