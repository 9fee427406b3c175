package dev.tendril.web.internal.once;

import java.io.IOException;
import java.io.Writer;

/** Writes text to a response and to its copy. */
final class CopyingWriter extends Writer {

    private final Writer response;
    private final Writer copy;

    CopyingWriter(Writer response, Writer copy) {
        this.response = response;
        this.copy = copy;
    }

    @Override
    public void write(char[] text, int offset, int count) throws IOException {
        copy.write(text, offset, count);
        copy.flush();
        response.write(text, offset, count);
    }

    @Override
    public void flush() throws IOException {
        response.flush();
    }

    @Override
    public void close() throws IOException {
        response.close();
    }
}
