package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.sql.RowLock;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import java.util.Objects;

/** Makes two writes to one owner's relation take turns, or the result could be a mix of both. */
final class OwnerLock {

    private OwnerLock() {}

    static void take(OrmContext context, RelationModel relation, Object owner) {
        EntityType type = relation.owner();
        Select row = Select.from(type.table())
                .narrow(Conditions.tupleEquals(
                        Keys.columns(type.key()), Objects.requireNonNull(Keys.values(type.key(), owner))));
        if (context.database
                .list(row.only(Expr.ONE).lock(RowLock.UPDATE), Rows.of((result, number) -> true))
                .isEmpty()) {
            throw new EntityNotFoundException(
                    type + " " + Names.show(String.valueOf(type.idOf(owner))) + " was not found.");
        }
    }
}
