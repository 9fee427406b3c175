package dev.tendril.mock;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A template's data for one seed. Nothing is kept: each method generates it afresh, and gives the same each time. */
public final class MockData {

    private final MockTemplate template;
    private final long seed;
    private final LongConsumer progress;

    MockData(MockTemplate template, long seed, LongConsumer progress) {
        this.template = template;
        this.seed = seed;
        this.progress = progress;
    }

    /** The same data, telling a listener after each row how many have been made. */
    public MockData withProgress(LongConsumer rowsMade) {
        return new MockData(template, seed, rowsMade);
    }

    /** Pass it as {@code $seed} to get this data again. */
    public long seed() {
        return seed;
    }

    public List<Map<String, @Nullable Object>> rows() {
        return stream().toList();
    }

    /** The one object of a template with {@code $returnType: struct}, or else the first row. */
    public Map<String, @Nullable Object> row() {
        return stream().findFirst().orElseThrow(() -> new NoSuchElementException("The template makes no rows."));
    }

    /** The rows, made as they are consumed. */
    public Stream<Map<String, @Nullable Object>> stream() {
        return template.rows(seed, progress);
    }

    /** Throws now whatever generating would throw part of the way, such as unique values that run out. */
    public MockData verify() {
        if (template.mayRunOut()) {
            stream().forEach(row -> {});
        }
        return this;
    }

    /** Writes an array, or one object for a struct, in UTF-8. The stream is left open. */
    public void writeJson(OutputStream out) throws IOException {
        MockJson.write(out, json -> {
            if (!template.single) {
                json.writeStartArray();
            }
            stream().forEach(json::writePOJO);
            if (!template.single) {
                json.writeEndArray();
            }
        });
    }

    /** Writes one line of JSON for each row. */
    public void writeNdjson(OutputStream out) throws IOException {
        MockJson.write(out, json -> stream().forEach(row -> json.writePOJO(row).writeRaw('\n')));
    }

    /** Writes RFC 4180 in UTF-8. A nested object has dotted columns, and a list is JSON in its cell. */
    public void writeCsv(OutputStream out) throws IOException {
        MockCsv.write(template.row, stream().iterator(), out);
    }
}
