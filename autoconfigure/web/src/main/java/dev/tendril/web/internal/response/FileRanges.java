package dev.tendril.web.internal.response;

import dev.tendril.web.error.AppException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.springframework.core.io.InputStreamResource;
import org.springframework.core.io.Resource;
import org.springframework.http.ETag;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpRange;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.context.request.ServletWebRequest;

/** Settles a file's preconditions and ranges in the order of RFC 9110, wherever Spring MVC would answer otherwise. */
final class FileRanges {

    private FileRanges() {}

    static FileReplies.Reply select(Resource file, long length, HttpHeaders headers, HttpServletRequest request) {
        HttpHeaders asked = new ServletServerHttpRequest(request).getHeaders();
        if (Exchange.isRead(request) && hasChanged(asked, headers)) {
            throw new AppException(
                    HttpStatus.PRECONDITION_FAILED, "The file is no longer the version that was asked for.");
        }
        FileReplies.Reply byMvc = new FileReplies.Reply(HttpStatus.OK, file);
        // MVC answers 304 before it looks at a range.
        if (!asked.containsHeader(HttpHeaders.RANGE)
                || (Exchange.isRead(request)
                        && new ServletWebRequest(request)
                                .checkNotModified(headers.getETag(), headers.getLastModified()))) {
            return byMvc;
        }
        List<HttpRange> ranges;
        try {
            ranges = HttpRange.resolveRanges(asked, headers);
        } catch (IllegalArgumentException malformed) {
            return whole(file, length, headers);
        }
        List<HttpRange> inside = ranges.stream()
                .filter(range -> range.getRangeStart(length) < length)
                .toList();
        if (inside.isEmpty() && !ranges.isEmpty()) {
            throw new AppException(
                            HttpStatus.REQUESTED_RANGE_NOT_SATISFIABLE,
                            "The file has " + length + " bytes, and the range does not lie in it.")
                    .header(HttpHeaders.CONTENT_RANGE, "bytes */" + length);
        }
        long bytes = inside.stream()
                .mapToLong(range -> range.getRangeEnd(length) - range.getRangeStart(length) + 1)
                .sum();
        if (inside.size() == ranges.size() && (ranges.size() <= 1 || bytes < length)) {
            return byMvc;
        }
        return inside.size() == 1
                ? part(file, inside.get(0).getRangeStart(length), bytes, length, headers)
                : whole(file, length, headers);
    }

    private static boolean hasChanged(HttpHeaders asked, HttpHeaders file) {
        List<String> wanted = asked.getOrEmpty(HttpHeaders.IF_MATCH);
        if (wanted.isEmpty()) {
            return asked.getIfUnmodifiedSince() >= 0 && file.getLastModified() > asked.getIfUnmodifiedSince();
        }
        String tag = file.getETag();
        return wanted.stream()
                .flatMap(header -> ETag.parse(header).stream())
                .noneMatch(each -> each.isWildcard() || (tag != null && each.compare(ETag.create(tag), true)));
    }

    /** MVC serves no ranges of this type of resource, which is the way to have it ignore the header. */
    private static FileReplies.Reply whole(Resource file, long length, HttpHeaders headers) {
        headers.setContentLength(length);
        return new FileReplies.Reply(HttpStatus.OK, new InputStreamResource(file));
    }

    private static FileReplies.Reply part(Resource file, long start, long bytes, long length, HttpHeaders headers) {
        headers.setContentLength(bytes);
        headers.set(HttpHeaders.CONTENT_RANGE, "bytes " + start + "-" + (start + bytes - 1) + "/" + length);
        return new FileReplies.Reply(
                HttpStatus.PARTIAL_CONTENT,
                new InputStreamResource(() -> new Part(file.getInputStream(), start, bytes)));
    }

    private static final class Part extends InputStream {

        private final InputStream source;
        private long before;
        private long left;

        Part(InputStream source, long start, long bytes) {
            this.source = source;
            this.before = start;
            this.left = bytes;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            source.skipNBytes(before);
            before = 0;
            int count = left == 0 ? -1 : source.read(buffer, offset, (int) Math.min(length, left));
            left -= Math.max(0, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
