package dev.tendril.wire.internal.assets;

import dev.tendril.wire.internal.core.Exchange;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/**
 * Holds back an HTML response, since its head is written before any component in its body is mounted. It lets go when
 * the app flushes, so a streamed page still streams. Other responses pass straight through.
 */
final class HeldPage extends HttpServletResponseWrapper {

    /** A longer page goes out as it is written, and gets what it needs at its very end. */
    private static final int MAX_HELD = 4 << 20;

    private static final Pattern DOCUMENT =
            Pattern.compile("(?is)[^<\\w]*+(<!--.*?-->\\s*+)*+<(!doctype|html|head|body)\\b");

    private final StringBuilder held = new StringBuilder();
    private final Exchange exchange;
    private final PageAssets assets;
    private @Nullable PrintWriter writer;
    private @Nullable ServletOutputStream stream;
    private boolean holding = true;
    private boolean document;

    HeldPage(Exchange exchange, PageAssets assets) {
        super(exchange.response());
        this.exchange = exchange;
        this.assets = assets;
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        PrintWriter real = super.getWriter();
        if (writer == null && holding && isHtml()) {
            writer = new PrintWriter(new HeldWriter(real)) {
                @Override
                public boolean checkError() {
                    return super.checkError() || real.checkError();
                }
            };
        }
        return writer == null ? real : writer;
    }

    /** Bytes come from a controller that has its whole page already, so it is known by now whether to hold them. */
    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        ServletOutputStream real = super.getOutputStream();
        if (stream == null && holding && isHtml() && PageNeeds.of(exchange).isLive()) {
            stream = new HeldStream(real);
        }
        return stream == null ? real : stream;
    }

    @Override
    public void flushBuffer() throws IOException {
        release();
        super.flushBuffer();
    }

    @Override
    public void resetBuffer() {
        super.resetBuffer();
        held.setLength(0);
    }

    @Override
    public void reset() {
        super.reset();
        held.setLength(0);
        writer = null;
        stream = null;
        exchange.request().removeAttribute(PageNeeds.class.getName());
    }

    /** Ends the dispatch. Half a page is dropped, so that an error page can take its place. */
    void finish(boolean completed) throws IOException {
        if (!completed || (holding && isCommitted())) {
            held.setLength(0);
            exchange.request().removeAttribute(PageNeeds.class.getName());
        }
        release();
        holding = false;
        if (completed && document && !exchange.request().isAsyncStarted()) {
            write(encoded(assets.head(exchange) + assets.foot(exchange)));
        }
    }

    private void release() throws IOException {
        if (!holding || held.isEmpty()) {
            return;
        }
        holding = false;
        int headEnd = find("</head>", false);
        int bodyEnd = find("</body>", true);
        document = headEnd >= 0 || bodyEnd >= 0 || DOCUMENT.matcher(held).lookingAt();
        int length = held.length();
        if (bodyEnd >= 0) {
            String head = encoded(assets.head(exchange));
            held.insert(bodyEnd, encoded(assets.foot(exchange)));
            held.insert(headEnd >= 0 && headEnd < bodyEnd ? headEnd : bodyEnd, head);
        } else if (headEnd >= 0) {
            held.insert(headEnd, encoded(assets.head(exchange)));
        }
        String declared = getHeader(HttpHeaders.CONTENT_LENGTH);
        if (declared != null && document && PageNeeds.of(exchange).isLive()) {
            // The length is declared, so nothing can follow later.
            held.append(encoded(assets.head(exchange) + assets.foot(exchange)));
            setContentLengthLong(stream != null ? Long.parseLong(declared) + held.length() - length : -1);
        }
        write(held.toString());
        held.setLength(0);
        held.trimToSize();
    }

    private int find(String tag, boolean last) {
        int lower = last ? held.lastIndexOf(tag) : held.indexOf(tag);
        return lower >= 0 ? lower : held.indexOf(tag.toUpperCase(Locale.ROOT));
    }

    /** Held bytes are kept one to a character. */
    private String encoded(String markup) {
        return stream == null
                ? markup
                : new String(markup.getBytes(Charset.forName(getCharacterEncoding())), StandardCharsets.ISO_8859_1);
    }

    private void write(String text) throws IOException {
        if (text.isEmpty()) {
            return;
        }
        if (stream == null) {
            super.getWriter().write(text);
        } else {
            super.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    private void hold(CharSequence text) throws IOException {
        if (held.append(text).length() > MAX_HELD) {
            release();
        }
    }

    private boolean isHtml() {
        String type = getContentType();
        return type != null
                && type.regionMatches(true, 0, MediaType.TEXT_HTML_VALUE, 0, MediaType.TEXT_HTML_VALUE.length());
    }

    private final class HeldWriter extends Writer {

        private final PrintWriter real;

        HeldWriter(PrintWriter real) {
            this.real = real;
        }

        @Override
        public void write(char[] text, int offset, int length) throws IOException {
            write(new String(text, offset, length), 0, length);
        }

        @Override
        public void write(String text, int offset, int length) throws IOException {
            if (holding) {
                hold(text.substring(offset, offset + length));
            } else {
                real.write(text, offset, length);
            }
        }

        @Override
        public void flush() throws IOException {
            release();
            real.flush();
        }

        @Override
        public void close() throws IOException {
            finish(true);
            real.close();
        }
    }

    private final class HeldStream extends ServletOutputStream {

        private final ServletOutputStream real;

        HeldStream(ServletOutputStream real) {
            this.real = real;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (holding) {
                hold(new String(bytes, offset, length, StandardCharsets.ISO_8859_1));
            } else {
                real.write(bytes, offset, length);
            }
        }

        @Override
        public void flush() throws IOException {
            release();
            real.flush();
        }

        @Override
        public void close() throws IOException {
            finish(true);
            real.close();
        }

        @Override
        public boolean isReady() {
            return real.isReady();
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            real.setWriteListener(listener);
        }
    }
}
