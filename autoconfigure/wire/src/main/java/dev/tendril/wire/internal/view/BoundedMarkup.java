package dev.tendril.wire.internal.view;

import dev.tendril.wire.internal.core.ReplyBody;
import java.io.Writer;

/** Collects a template's output, and stops the template once the reply has no room for it. */
final class BoundedMarkup extends Writer {

    private final StringBuilder markup = new StringBuilder(1024);
    private final ReplyBody reply;

    BoundedMarkup(ReplyBody reply) {
        this.reply = reply;
    }

    @Override
    public void write(int character) {
        reply.checkRoomFor(markup.length() + 1L);
        markup.append((char) character);
    }

    @Override
    public void write(String text) {
        reply.checkRoomFor((long) markup.length() + text.length());
        markup.append(text);
    }

    @Override
    public void write(String text, int offset, int length) {
        reply.checkRoomFor((long) markup.length() + length);
        markup.append(text, offset, offset + length);
    }

    @Override
    public void write(char[] text, int offset, int length) {
        reply.checkRoomFor((long) markup.length() + length);
        markup.append(text, offset, length);
    }

    @Override
    public void flush() {
        // It is all in memory.
    }

    @Override
    public void close() {
        // Nothing is held open.
    }

    @Override
    public String toString() {
        return markup.toString();
    }
}
