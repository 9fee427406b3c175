package dev.tendril.web;

import dev.tendril.web.internal.response.Exchange;
import dev.tendril.web.internal.response.Source;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/**
 * A body that is written as it is made. Unlike a {@link StreamingResponseBody}, it is written on the request's own
 * thread, so no async timeout cuts a long download short and the user's context is still there.
 */
public final class StreamedBody implements AutoCloseable {

    private final StreamingResponseBody writer;
    private final Source source;

    StreamedBody(StreamingResponseBody writer, AutoCloseable source) {
        this.writer = writer;
        this.source = new Source(source);
        // A 304 or a later failure means that the body is never written.
        Exchange.atEnd(this.source::close);
    }

    /** Writes the body, which can be done once, and closes its source. */
    public void writeTo(OutputStream out) throws IOException {
        try (source) {
            writer.writeTo(out);
        }
    }

    /** Closes the source without writing. */
    @Override
    public void close() {
        source.close();
    }
}
