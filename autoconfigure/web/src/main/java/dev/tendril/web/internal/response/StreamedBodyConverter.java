package dev.tendril.web.internal.response;

import dev.tendril.web.StreamedBody;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.ErrorResponse;

/** Writes a {@link StreamedBody}, and nothing else. */
final class StreamedBodyConverter extends AbstractHttpMessageConverter<StreamedBody> {

    StreamedBodyConverter() {
        super(MediaType.ALL);
    }

    @Override
    protected boolean supports(Class<?> type) {
        return type == StreamedBody.class;
    }

    @Override
    protected boolean canRead(@Nullable MediaType type) {
        return false;
    }

    @Override
    protected StreamedBody readInternal(Class<? extends StreamedBody> type, HttpInputMessage input) {
        throw new HttpMessageNotReadableException("A StreamedBody is only for responses", input);
    }

    @Override
    protected void writeInternal(StreamedBody body, HttpOutputMessage output) throws IOException {
        try (body) {
            OutputStream out = new FlushingStream(output);
            if (Exchange.isHead()) {
                out.flush();
            } else {
                body.writeTo(out);
            }
        } catch (RuntimeException ex) {
            // MVC ends a committed response cleanly after an ErrorResponse, which would pass half a body off as whole.
            throw ex instanceof ErrorResponse ? new IllegalStateException("A streamed response failed", ex) : ex;
        }
    }

    /** MVC's own stream ignores flush. Closing is left to the container, so that a failure can still cut the reply. */
    private static final class FlushingStream extends FilterOutputStream {

        private final HttpOutputMessage output;

        FlushingStream(HttpOutputMessage output) throws IOException {
            super(output.getBody());
            this.output = output;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
        }

        @Override
        public void flush() throws IOException {
            if (output instanceof ServerHttpResponse response) {
                response.flush();
            }
        }

        @Override
        public void close() {}
    }
}
