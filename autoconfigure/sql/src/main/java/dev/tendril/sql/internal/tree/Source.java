package dev.tendril.sql.internal.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that rows come from. */
public sealed interface Source {

    /** The name by which columns refer to this source. */
    String alias();

    /** One of its columns, named so fully that it cannot be taken for another source's. */
    default Expr.Column column(String name) {
        return new Expr.Column(
                this instanceof Table table && !table.isAliased() ? table.schema() : null, alias(), name);
    }

    /** A table, a view or a common table expression. */
    record Table(@Nullable String schema, String name, String alias) implements Source {

        public Table(String name) {
            this(null, name, name);
        }

        public Table as(String other) {
            return new Table(schema, name, other);
        }

        public boolean isAliased() {
            return !alias.equals(name);
        }
    }

    /** The result of a query. */
    record Derived(Select select, String alias) implements Source {}

    /** The result of a query that runs once for each row of the sources before it, and may name their columns. */
    record Lateral(Select select, String alias) implements Source {}

    /** The rows of several queries. The first member's {@code all} has no meaning. */
    record Union(List<Member> members) implements Source {

        @Override
        public String alias() {
            return "united";
        }
    }

    /** One query of a union. */
    record Member(Select select, boolean all) {}

    /**
     * Given keys as rows {@code (n, k0, k1, ...)}, numbered from 1 and typed like the columns of a table. Joining on it
     * lets the database's own collation decide which key a row matches.
     */
    record Keys(Table like, List<String> columns, List<List<Object>> tuples, String alias) implements Source {}
}
