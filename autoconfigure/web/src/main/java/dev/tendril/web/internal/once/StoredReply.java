package dev.tendril.web.internal.once;

import dev.tendril.web.once.Verdict;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** A response as it was sent. One without a body was left to the container's error page. */
public final class StoredReply implements Verdict.Replay {

    private static final int HEADER_OVERHEAD = 128;

    private final int status;
    private final List<Map.Entry<String, String>> headers;
    private final byte @Nullable [] body;

    StoredReply(int status, List<Map.Entry<String, String>> headers, byte @Nullable [] body) {
        this.status = status;
        this.headers = headers;
        this.body = body;
    }

    @Override
    public void writeTo(HttpServletResponse response, Map<String, String> marks) throws IOException {
        Set<String> seen = new HashSet<>();
        for (Map.Entry<String, String> header : headers) {
            String name = header.getKey();
            if (name.equalsIgnoreCase(HttpHeaders.CONTENT_TYPE)) {
                response.setContentType(header.getValue());
            } else if (seen.add(name) && !name.equalsIgnoreCase(HttpHeaders.SET_COOKIE)) {
                response.setHeader(name, header.getValue());
            } else {
                response.addHeader(name, header.getValue());
            }
        }
        marks.forEach(response::setHeader);
        if (body == null) {
            response.sendError(status);
            return;
        }
        response.setStatus(status);
        if (body.length > 0) {
            response.setContentLength(body.length);
            response.getOutputStream().write(body);
        }
    }

    /** About how many bytes of memory it takes. */
    int size() {
        int size = body == null ? 0 : body.length;
        for (Map.Entry<String, String> header : headers) {
            size += HEADER_OVERHEAD + header.getValue().length();
        }
        return size;
    }

    byte[] toBytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(size());
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeShort(status);
        out.writeShort(headers.size());
        for (Map.Entry<String, String> header : headers) {
            out.writeUTF(header.getKey());
            out.writeUTF(header.getValue());
        }
        out.writeBoolean(body != null);
        if (body != null) {
            out.write(body);
        }
        return bytes.toByteArray();
    }

    static StoredReply fromBytes(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        int status = in.readUnsignedShort();
        List<Map.Entry<String, String>> headers = new ArrayList<>();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            headers.add(Map.entry(in.readUTF(), in.readUTF()));
        }
        return new StoredReply(status, headers, in.readBoolean() ? in.readAllBytes() : null);
    }
}
