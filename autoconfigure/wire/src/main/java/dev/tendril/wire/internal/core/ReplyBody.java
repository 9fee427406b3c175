package dev.tendril.wire.internal.core;

import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.json.JsonWriter;
import dev.tendril.wire.internal.json.Trees;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The body of an update's response, which grows by a component at a time and refuses to grow past its limit. Files stay as
 * bytes beside the text, and become Base64 only as they are sent.
 */
public final class ReplyBody {

    /** A multiple of three, so that the Base64 of the pieces is that of the whole. */
    private static final int PIECE = 48 * 1024;

    /** Stands round a file's number in the text. The JSON writer escapes it everywhere else. */
    private static final String MARK = "\0";

    private final StringBuilder text = new StringBuilder(1024).append("{\"components\":[");
    private final List<List<byte[]>> files = new ArrayList<>();
    private final int limit;
    private int components;
    private long pending;
    private long fileBytes;

    public ReplyBody(int limit) {
        this.limit = limit;
    }

    /** How many components it has. */
    public int components() {
        return components;
    }

    /** Counts a value that the current component's entry will hold. */
    void expect(@Nullable Object tree) {
        pending += Trees.weight(tree);
        checkRoomFor(0);
    }

    /** Throws unless this many more characters fit. */
    public void checkRoomFor(long characters) {
        if (text.length() + pending + characters > limit) {
            throw Refusal.tooLarge("The reply", limit + " bytes", "reply-size");
        }
    }

    /** What the files hold together. */
    public long fileBytes() {
        return fileBytes;
    }

    /** Reads a file, and gives what stands for its Base64 in an effect. It stops once the files are over {@code maxBytes}. */
    public Object attach(InputStream content, int maxBytes) throws IOException {
        List<byte[]> pieces = new ArrayList<>();
        byte[] piece;
        do {
            piece = content.readNBytes(PIECE);
            pieces.add(piece);
            fileBytes += piece.length;
        } while (piece.length == PIECE && fileBytes <= maxBytes);
        files.add(pieces);
        return new Attached(files.size() - 1);
    }

    void add(Map<String, Object> component) {
        pending = 0;
        append(components++ == 0 ? "" : ",", component);
    }

    /** Ends the text with the members that come after the components. */
    public void end(Map<String, Object> members) {
        text.append(']');
        members.forEach((name, value) -> append(",\"" + name + "\":", value));
        text.append('}');
    }

    private void append(String prefix, Object tree) {
        JsonWriter.write(tree, text.append(prefix), limit);
        checkRoomFor(0);
    }

    public byte[] toBytes() throws IOException {
        if (files.isEmpty()) {
            return text.toString().getBytes(StandardCharsets.US_ASCII);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writeTo(bytes);
        return bytes.toByteArray();
    }

    public void writeTo(OutputStream out) throws IOException {
        String[] parts = text.toString().split(MARK, -1);
        for (int i = 0; i < parts.length; i++) {
            if (i % 2 == 0) {
                out.write(parts[i].getBytes(StandardCharsets.US_ASCII));
                continue;
            }
            for (byte[] piece : files.get(Integer.parseInt(parts[i]))) {
                out.write(Base64.getEncoder().encode(piece));
            }
        }
    }

    private record Attached(int number) {

        @Override
        public String toString() {
            return '"' + MARK + number + MARK + '"';
        }
    }
}
