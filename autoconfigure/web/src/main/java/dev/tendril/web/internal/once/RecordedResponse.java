package dev.tendril.web.internal.once;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/**
 * Passes a response on and, once started, keeps a copy. A reply is wanted most when its client has gone, so while there is a
 * copy to complete, a failed write does not stop the handler.
 */
final class RecordedResponse extends HttpServletResponseWrapper {

    private final AtomicReference<@Nullable Consumer<@Nullable StoredReply>> keeper = new AtomicReference<>();
    private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private @Nullable ByteArrayOutputStream copy;
    private @Nullable Writer copiedText;
    private @Nullable String substituteType;
    private byte @Nullable [] substitute;
    private int limit;
    private int error;
    private long length = -1;

    RecordedResponse(HttpServletResponse response) {
        super(response);
    }

    void start(int maxBytes, Consumer<@Nullable StoredReply> keep) {
        limit = maxBytes;
        copy = new ByteArrayOutputStream(0);
        Consumer<@Nullable StoredReply> earlier = keeper.get();
        keeper.set(earlier == null ? keep : earlier.andThen(keep));
    }

    boolean isRecording() {
        return keeper.get() != null;
    }

    void substitute(String contentType, byte[] body) {
        substituteType = contentType;
        substitute = body;
    }

    /** There will be no reply to keep. The claim runs on until the response ends. */
    void giveUp() {
        copy = null;
    }

    /** An exception is on its way to the container, which answers 500 or cuts the connection. */
    void fail() {
        error = SC_INTERNAL_SERVER_ERROR;
        finish();
    }

    void finish() {
        Consumer<@Nullable StoredReply> keep = keeper.getAndSet(null);
        if (keep != null) {
            keep.accept(reply());
            copy = null;
        }
    }

    private @Nullable StoredReply reply() {
        if (error != 0) {
            return new StoredReply(error, headers(false, null), null);
        }
        if (substitute != null) {
            return new StoredReply(getStatus(), headers(false, substituteType), substitute);
        }
        ByteArrayOutputStream body = copy;
        return body == null ? null : new StoredReply(getStatus(), headers(true, getContentType()), body.toByteArray());
    }

    private List<Map.Entry<String, String>> headers(boolean all, @Nullable String contentType) {
        if (!all) {
            names.clear();
        }
        names.add(HttpHeaders.LOCATION);
        names.add(HttpHeaders.SET_COOKIE);
        names.remove(HttpHeaders.CONTENT_LENGTH);
        names.remove(HttpHeaders.CONTENT_TYPE);
        List<Map.Entry<String, String>> headers = new ArrayList<>();
        names.forEach(name -> getHeaders(name).forEach(value -> headers.add(Map.entry(name, value))));
        if (contentType != null) {
            headers.add(Map.entry(HttpHeaders.CONTENT_TYPE, contentType));
        }
        return headers;
    }

    private void note(String name, @Nullable String value) {
        if (isRecording()) {
            names.add(name);
            if (value != null && name.equalsIgnoreCase(HttpHeaders.CONTENT_LENGTH) && value.matches("\\d{1,18}")) {
                length = Long.parseLong(value);
            }
        }
    }

    private void record(byte[] bytes, int offset, int count) {
        ByteArrayOutputStream body = copy;
        if (substitute != null) {
            finish();
        } else if (body != null && (count > limit - body.size() || isEventStream())) {
            giveUp();
        } else if (body != null) {
            body.write(bytes, offset, count);
            // Before the last write, which may block for long on a connection that is dead.
            if (body.size() == length) {
                finish();
            }
        }
    }

    /** Such a stream ends only when a write fails. */
    private boolean isEventStream() {
        String type = getContentType();
        return type != null && type.startsWith(MediaType.TEXT_EVENT_STREAM_VALUE);
    }

    private void send(Sending sending) throws IOException {
        try {
            sending.run();
        } catch (IOException clientLeft) {
            if (copy == null || isEventStream()) {
                throw clientLeft;
            }
        }
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        return isRecording() ? new CopyingStream(super.getOutputStream()) : super.getOutputStream();
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        PrintWriter writer = super.getWriter();
        if (!isRecording()) {
            return writer;
        }
        if (copiedText == null) {
            copiedText = new OutputStreamWriter(new Copy(), getCharacterEncoding());
        }
        return new PrintWriter(new CopyingWriter(writer, copiedText)) {
            @Override
            public boolean checkError() {
                return writer.checkError() && copy == null;
            }
        };
    }

    @Override
    public void flushBuffer() throws IOException {
        send(super::flushBuffer);
    }

    @Override
    public void resetBuffer() {
        super.resetBuffer();
        restart();
    }

    @Override
    public void reset() {
        super.reset();
        copiedText = null;
        restart();
    }

    private void restart() {
        length = -1;
        if (copy != null) {
            copy.reset();
        }
    }

    @Override
    public void sendError(int status) throws IOException {
        super.sendError(status);
        error = status;
    }

    @Override
    public void sendError(int status, String message) throws IOException {
        super.sendError(status, message);
        error = status;
    }

    @Override
    public void setContentLength(int bytes) {
        super.setContentLength(bytes);
        length = bytes;
    }

    @Override
    public void setContentLengthLong(long bytes) {
        super.setContentLengthLong(bytes);
        length = bytes;
    }

    @Override
    public void setHeader(String name, @Nullable String value) {
        super.setHeader(name, value);
        note(name, value);
    }

    @Override
    public void addHeader(String name, @Nullable String value) {
        super.addHeader(name, value);
        note(name, value);
    }

    @Override
    public void setIntHeader(String name, int value) {
        super.setIntHeader(name, value);
        note(name, Integer.toString(value));
    }

    @Override
    public void addIntHeader(String name, int value) {
        super.addIntHeader(name, value);
        note(name, Integer.toString(value));
    }

    @Override
    public void setDateHeader(String name, long date) {
        super.setDateHeader(name, date);
        note(name, null);
    }

    @Override
    public void addDateHeader(String name, long date) {
        super.addDateHeader(name, date);
        note(name, null);
    }

    private interface Sending {
        void run() throws IOException;
    }

    private final class Copy extends OutputStream {

        @Override
        public void write(int value) {
            record(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) {
            record(bytes, offset, count);
        }
    }

    private final class CopyingStream extends ServletOutputStream {

        private final ServletOutputStream out;

        CopyingStream(ServletOutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            record(bytes, offset, count);
            send(() -> out.write(bytes, offset, count));
        }

        @Override
        public void flush() throws IOException {
            send(out::flush);
        }

        @Override
        public void close() throws IOException {
            send(out::close);
        }

        @Override
        public boolean isReady() {
            return out.isReady();
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            out.setWriteListener(listener);
        }
    }
}
