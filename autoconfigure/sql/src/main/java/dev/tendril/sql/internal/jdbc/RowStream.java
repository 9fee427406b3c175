package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The rows of a query as a stream, handed on one at a time or made into items a batch at a time. */
public final class RowStream<R, T> extends Spliterators.AbstractSpliterator<T> {

    private final OpenResult<R> result;
    private final int batchSize;
    private final Function<List<R>, List<T>> maker;
    private Iterator<T> batch = Collections.emptyIterator();

    private RowStream(OpenResult<R> result, int batchSize, Function<List<R>, List<T>> maker) {
        super(Long.MAX_VALUE, Spliterator.ORDERED);
        this.result = result;
        this.batchSize = batchSize;
        this.maker = maker;
    }

    public static <T> Stream<T> open(Database database, Select select, Rows<T> rows) {
        return rows instanceof RecordRows<T> records
                ? records.stream(database, select)
                : open(database, select, rows, 1, batch -> batch);
    }

    public static <R, T> Stream<T> open(
            Database database, Select select, Rows<R> rows, int batchSize, Function<List<R>, List<T>> maker) {
        Sql sql = database.prepare(select, rows);
        OpenResult<R> result = new OpenResult<>(database, sql, rows);
        database.reporter().report(sql, database.dialect(), () -> {
            result.open();
            return true;
        });
        return StreamSupport.stream(new RowStream<>(result, batchSize, maker), false)
                .onClose(result::close);
    }

    @Override
    public boolean tryAdvance(Consumer<? super T> action) {
        try {
            batch = batch.hasNext() ? batch : nextBatch().iterator();
            if (!batch.hasNext()) {
                result.close();
                return false;
            }
            result.touch();
            action.accept(batch.next());
            return true;
        } catch (RuntimeException | Error ex) {
            result.close();
            throw ex;
        }
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // Each is what the mapper gave, which may be null.
    private List<T> nextBatch() {
        List<R> rows = new ArrayList<>(batchSize);
        while (rows.size() < batchSize) {
            Object row = result.next();
            if (row == OpenResult.END) {
                break;
            }
            rows.add((R) row);
        }
        return rows.isEmpty() ? List.of() : maker.apply(rows);
    }
}
