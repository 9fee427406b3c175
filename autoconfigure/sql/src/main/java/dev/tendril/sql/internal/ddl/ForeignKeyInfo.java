package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.internal.tree.Source;
import java.util.List;

/** A foreign key as the database has it. */
public record ForeignKeyInfo(String name, List<String> columns, Source.Table target, List<String> referenced) {}
