package dev.tendril.sql.internal.render;

import dev.tendril.sql.UnsupportedFeatureException;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the clauses of a SELECT. */
final class SelectWriter {

    private final SqlWriter out;

    SelectWriter(SqlWriter out) {
        this.out = out;
    }

    void write(Select select) {
        write(select, false);
    }

    private void write(Select select, boolean inUnion) {
        Scope outerScope = out.scope;
        String outerWithin = out.within;
        out.scope = outerScope.enter(select);
        out.within = null;
        ctes(select.ctes());
        if (select.bareUnion() instanceof Source.Union union) {
            members(union);
        } else {
            clauses(select, inUnion);
        }
        out.scope = outerScope;
        out.within = outerWithin;
    }

    private void ctes(List<Select.Cte> ctes) {
        if (ctes.isEmpty()) {
            return;
        }
        out.sql(ctes.stream().allMatch(cte -> cte.columns().isEmpty()) ? "with " : "with recursive ");
        out.each(ctes, cte -> {
            out.name(cte.name());
            if (!cte.columns().isEmpty()) {
                out.sql(" (").each(cte.columns(), out::name).sql(")");
            }
            out.sql(" as (").select(cte.select()).sql(")");
        });
        out.sql(" ");
    }

    private void clauses(Select select, boolean inUnion) {
        out.sql(select.distinct() ? "select distinct " : "select ")
                .sql(select.columns().isEmpty() ? "*" : "");
        out.each(select.columns(), item -> {
            out.expression(item.expression());
            if (item.alias() != null) {
                out.sql(" as ").name(item.alias());
            }
        });
        out.sql(" from ");
        source(select.from());
        for (Select.Joined join : select.joins()) {
            out.sql(" " + join.kind() + " join ");
            source(join.source());
            if (!join.kind().equals("cross")) {
                out.sql(" on ").condition(join.on());
            }
        }
        if (!select.where().isEmpty()) {
            out.sql(" where ").condition(select.where());
        }
        out.sql(select.groups().isEmpty() ? "" : " group by ").each(select.groups(), group -> output(select, group));
        if (!select.having().isEmpty()) {
            out.sql(" having ")
                    .condition(out.dialect.readsAliasesInHaving() ? select.having() : unalias(select, select.having()));
        }
        out.orders(select.orders(), term -> sortTerm(select, term));
        if (select.isSliced()) {
            out.sql(out.dialect.slice(select.limit(), select.offset()));
        }
        if (out.claim != null) {
            out.sql(out.claim.lock(select, out.dialect, out.scope, inUnion));
        } else if (select.lock() != null) {
            out.sql(out.dialect.lock(select.lock()));
        }
    }

    /** In GROUP BY and ORDER BY a name is first of all an alias of the select list. */
    private void output(Select select, Expr term) {
        Select.Item item = select.aliased(term);
        if (item != null && item.alias() != null) {
            out.name(item.alias());
        } else {
            out.expression(term);
        }
    }

    private void sortTerm(Select select, Expr term) {
        Expr value = select.unalias(term);
        Expr sorted = out.dialect.comparisons().sorted(value, out.scope.typeOf(value, null));
        if (sorted instanceof Expr.Applied && !(value instanceof Expr.Applied)) {
            out.expression(sorted);
        } else {
            output(select, term);
        }
    }

    private static Expr.Chain unalias(Select select, Expr.Chain having) {
        return new Expr.Chain(having.links().stream()
                .map(link -> new Expr.Link(link.or(), unaliasOperand(select, link.condition())))
                .toList());
    }

    private static Expr unaliasOperand(Select select, Expr condition) {
        if (condition instanceof Expr.Binary binary) {
            return new Expr.Binary(select.unalias(binary.left()), binary.operator(), binary.right());
        }
        if (condition instanceof Expr.Not not) {
            return new Expr.Not(unaliasOperand(select, not.condition()));
        }
        return condition instanceof Expr.IsNull test ? new Expr.IsNull(select.unalias(test.operand())) : condition;
    }

    private void source(Source source) {
        if (source instanceof Source.Table table) {
            out.table(table);
            if (table.isAliased()) {
                out.sql(" as ").name(table.alias());
            }
        } else if (source instanceof Source.Derived derived) {
            out.sql("(").select(derived.select()).sql(") as ").name(derived.alias());
        } else if (source instanceof Source.Lateral lateral) {
            out.sql("lateral (").select(lateral.select()).sql(") as ").name(lateral.alias());
        } else if (source instanceof Source.Union union) {
            out.sql("(");
            members(union);
            out.sql(") as ").name(union.alias());
        } else if (source instanceof Source.Keys keys) {
            keys(keys);
        }
    }

    private void keys(Source.Keys keys) {
        Scope like = out.scope.enter(Select.from(keys.like()));
        List<ColumnInfo> columns =
                keys.columns().stream().map(name -> like.column(null, name)).toList();
        List<List<@Nullable Object>> tuples = new ArrayList<>(keys.tuples().size());
        for (List<Object> given : keys.tuples()) {
            List<@Nullable Object> tuple = new ArrayList<>(given.size());
            for (int i = 0; i < given.size(); i++) {
                tuple.add(out.dialect.comparisons().key(columns.get(i), given.get(i)));
            }
            tuples.add(tuple);
        }
        out.dialect.keys(out, keys, columns, tuples);
    }

    private void members(Source.Union union) {
        for (int i = 0; i < union.members().size(); i++) {
            Source.Member member = union.members().get(i);
            Select select = member.select().isSliced()
                    ? member.select()
                    : member.select().orders(List.of());
            if (select.lock() != null) {
                throw new UnsupportedFeatureException(
                        out.dialect.product(), "row locks in a union", "Lock each table on its own.");
            }
            // Some databases take no parentheses round a member, so one with clauses of its own becomes a derived
            // table.
            boolean nest = select.isSliced() || !select.ctes().isEmpty() || select.bareUnion() != null;
            out.sql(i == 0 ? "" : member.all() ? " union all " : " union ");
            write(nest ? Select.from(new Source.Derived(select, "part")) : select, true);
        }
    }
}
