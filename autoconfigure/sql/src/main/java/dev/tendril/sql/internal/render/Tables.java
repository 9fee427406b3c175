package dev.tendril.sql.internal.render;

import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.tree.Source;

/** Where a statement's writer learns of tables. */
public interface Tables {

    /** A table as it was a short while ago. */
    TableInfo table(Source.Table table);

    /** A table as it is now. */
    TableInfo refresh(Source.Table table);
}
