package dev.tendril.web;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.NotFoundException;
import dev.tendril.web.error.UnprocessableContentException;
import dev.tendril.web.internal.Envelopes;
import dev.tendril.web.internal.HeaderText;
import dev.tendril.web.internal.XmlText;
import dev.tendril.web.internal.response.Exchange;
import dev.tendril.web.internal.response.FileReplies;
import dev.tendril.web.internal.response.Markup;
import dev.tendril.web.internal.response.PageHeaders;
import dev.tendril.web.internal.response.RowWriters;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.data.domain.Page;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.StringUtils;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** A response in the making. Set its headers, and end with a method that gives it a body. */
public final class ResponseBuilder extends ResponseHead<ResponseBuilder> {

    private static final MediaType CSV = new MediaType("text", "csv", StandardCharsets.UTF_8);

    private HttpStatusCode status;
    private boolean attachment;
    private boolean byteOrderMark;
    private @Nullable String fileName;

    ResponseBuilder(HttpStatusCode status) {
        this.status = status;
    }

    /** Replaces the media type that the body would have. */
    public ResponseBuilder contentType(MediaType type) {
        return edit(all -> all.setContentType(type));
    }

    /** Sets the ETag, with or without its quotes. A GET or HEAD that already has this version gets 304. */
    public ResponseBuilder etag(String version) {
        return edit(all -> all.setETag(HeaderText.entityTag(version)));
    }

    /** Sets Last-Modified. A GET or HEAD that already has this version gets 304. */
    public ResponseBuilder lastModified(Instant time) {
        return edit(all -> all.setLastModified(time));
    }

    /** Has the browser save the body under the file's own name. */
    public ResponseBuilder attachment() {
        this.attachment = true;
        return this;
    }

    /** Has the browser save the body under this name, which may be any text. */
    public ResponseBuilder attachment(String name) {
        this.fileName = name;
        return attachment();
    }

    /** Has the browser show the body, and use this name if it is saved. */
    public ResponseBuilder inline(String name) {
        this.fileName = name;
        this.attachment = false;
        return this;
    }

    /** Starts a CSV body with a byte-order mark, without which Excel does not read it as UTF-8. */
    public ResponseBuilder byteOrderMark() {
        this.byteOrderMark = true;
        return this;
    }

    /** No body. */
    public <T> ResponseEntity<T> build() {
        return entity().build();
    }

    /** JSON by the app's own mapper. A String is sent as a JSON string, in quotes. */
    @SuppressWarnings("unchecked") // T is String or a supertype of it where the cast is reached.
    public <T> ResponseEntity<T> json(T body) {
        return body(
                MediaType.APPLICATION_JSON,
                body instanceof String ? (T) Exchange.services().json().writeValueAsString(body) : body);
    }

    /** Indented JSON. */
    public ResponseEntity<String> prettyJson(Object body) {
        return body(
                MediaType.APPLICATION_JSON,
                Exchange.services().json().writerWithDefaultPrettyPrinter().writeValueAsString(body));
    }

    /** Plain text, which no browser takes for anything else. */
    public ResponseEntity<String> text(String text) {
        return noSniffing().body(utf8(MediaType.TEXT_PLAIN), text);
    }

    /** Your markup, with each <code>{}</code> replaced by an escaped value. Put values in text or quoted attributes only. */
    public ResponseEntity<String> html(String markup, @Nullable Object... values) {
        return body(utf8(MediaType.TEXT_HTML), Markup.fill(markup, values));
    }

    /** Your XML, as it is. */
    public ResponseEntity<String> xml(String markup) {
        return body(utf8(MediaType.APPLICATION_XML), markup);
    }

    /** A map, list or bean as XML: each member is an element, and each item an {@code i} element. */
    public ResponseEntity<String> xml(String root, Object body) {
        return xml(XmlText.of(root, null, Exchange.services().json().valueToTree(body)));
    }

    /** Bytes, as {@code application/octet-stream} unless a type is set. */
    public ResponseEntity<byte[]> bytes(byte[] bytes) {
        return noSniffing().body(MediaType.APPLICATION_OCTET_STREAM, bytes);
    }

    /** A template. */
    public ModelAndView view(String name) {
        return view(name, Map.of());
    }

    /** A template with its model. It is not rendered if the client has the version that the ETag or date names. */
    public ModelAndView view(String name, Map<String, ?> model) {
        HttpServletRequest request = Exchange.request();
        HttpServletResponse response = Exchange.response();
        applyTo(response, null);
        boolean conditional = status.value() == 200
                && Exchange.isRead(request)
                && (headers().getETag() != null || headers().getLastModified() >= 0);
        if (conditional
                && new ServletWebRequest(request, response)
                        .checkNotModified(headers().getETag(), headers().getLastModified())) {
            return new ModelAndView((ignored, in, out) -> {});
        }
        return new ModelAndView(name, model, status);
    }

    /** <code>{success: true, data}</code>. */
    public ResponseEntity<Map<String, Object>> success(Object data) {
        return json(Envelopes.success(data, null));
    }

    /** <code>{success: true, data, message}</code>. */
    public ResponseEntity<Map<String, Object>> success(Object data, String message) {
        return json(Envelopes.success(data, message));
    }

    /** <code>{success: false, error: {status, message, code}}</code>, for a 4xx or 5xx status. */
    public ResponseEntity<Map<String, Object>> error(String code, String message) {
        return error(code, message, Map.of());
    }

    /** The same, with {@code details}. */
    public ResponseEntity<Map<String, Object>> error(String code, String message, Map<String, ?> details) {
        AppException error = new AppException(status, message).code(code);
        details.forEach(error::detail);
        return json(Envelopes.error(error.getBody()));
    }

    /** One page of a list, with X-Total-Count, X-Page, X-Per-Page and Link. */
    public <T> ResponseEntity<Paged<T>> pageOf(List<T> items, Paging paging, long total) {
        Paged.Pagination pagination = Paged.Pagination.of(paging, total);
        return edit(all -> PageHeaders.describe(pagination, Exchange.requestOrNull(), all))
                .json(new Paged<>(items, pagination));
    }

    /** The same for a Spring Data page, whose number is shown from 1. */
    public <T> ResponseEntity<Paged<T>> page(Page<T> page) {
        if (page.getNumber() == Integer.MAX_VALUE) {
            String message = "The page parameter is too large.";
            throw new UnprocessableContentException(message, Map.of("page", List.of(message)));
        }
        // No overload of pageOf, or the compiler of an app without Spring Data would need Page to resolve that call.
        return pageOf(
                page.getContent(),
                new Paging(page.getNumber() + 1, Math.max(1, page.getSize())),
                page.getTotalElements());
    }

    /**
     * A file, with its type, length, ETag and ranges. Do not build the path from a user's text: see {@link #fileUnder}.
     *
     * @throws NotFoundException if there is no such file
     */
    public ResponseEntity<Resource> file(Path file) {
        return file(new FileSystemResource(file));
    }

    /** The same for a resource. */
    public ResponseEntity<Resource> file(Resource file) {
        fileName = fileName != null ? fileName : Objects.requireNonNullElse(file.getFilename(), "file");
        FileReplies.Reply reply = FileReplies.prepare(file, fileName, attachment, status, headers());
        status = reply.status();
        return noSniffing().body(MediaType.APPLICATION_OCTET_STREAM, reply.body());
    }

    /**
     * The file of this name in or beneath a folder. The name may be a user's.
     *
     * @throws NotFoundException if it is missing or hidden, or if the name or a link leads out of the folder
     */
    public ResponseEntity<Resource> fileUnder(Path root, String name) {
        Path file = FileReplies.resolve(root, name);
        fileName = fileName != null ? fileName : StringUtils.getFilename(name);
        return file(file);
    }

    /** A file as an attachment. */
    public ResponseEntity<Resource> download(Path file) {
        return attachment().file(file);
    }

    /** Whatever the writer writes, as it writes it. Its {@code flush} reaches the client. */
    public ResponseEntity<StreamedBody> stream(StreamingResponseBody writer) {
        return noSniffing().body(MediaType.APPLICATION_OCTET_STREAM, new StreamedBody(writer, () -> {}));
    }

    /** The bytes of a stream, which is closed when the request ends, however it ends. */
    public ResponseEntity<StreamedBody> stream(InputStream source) {
        return noSniffing().body(MediaType.APPLICATION_OCTET_STREAM, new StreamedBody(source::transferTo, source));
    }

    /** One line of JSON for each item, sent as it comes. The stream is closed when the request ends. */
    public ResponseEntity<StreamedBody> ndjson(Stream<?> items) {
        return body(
                MediaType.APPLICATION_NDJSON,
                new StreamedBody(RowWriters.ndjson(items, Exchange.services().json()), items));
    }

    /** CSV with a column for each member of the first row, which is a map or a bean. The stream is closed when the request ends. */
    public ResponseEntity<StreamedBody> csv(Stream<?> rows) {
        return csvBody(RowWriters.csv(rows, Exchange.services().cells()), rows);
    }

    /** CSV with these headings, and the cells that the function gives for each row. */
    public <T> ResponseEntity<StreamedBody> csv(
            List<String> headings, Stream<T> rows, Function<? super T, ? extends List<?>> cells) {
        return csvBody(RowWriters.csv(headings, rows.map(cells)), rows);
    }

    /**
     * Server-sent events from a source that pushes them. Declare the handler's type as this method's.
     *
     * @param subscribe starts the source, and returns what to close when the client leaves or the stream ends
     */
    public ResponseEntity<SseEmitter> events(Function<EventSink, ? extends AutoCloseable> subscribe) {
        return eventStream(Exchange.services().events().push(subscribe));
    }

    /** An event for each item. The stream may block: it is read on a thread of its own, which is interrupted at the end. */
    public ResponseEntity<SseEmitter> events(Stream<?> events) {
        return eventStream(Exchange.services().events().pull(events));
    }

    private ResponseEntity<StreamedBody> csvBody(StreamingResponseBody writer, Stream<?> rows) {
        return noSniffing().body(CSV, new StreamedBody(byteOrderMark ? RowWriters.marked(writer) : writer, rows));
    }

    private ResponseEntity<SseEmitter> eventStream(SseEmitter emitter) {
        // The header asks nginx not to hold events back.
        return noCache().header("X-Accel-Buffering", "no").body(MediaType.TEXT_EVENT_STREAM, emitter);
    }

    private ResponseBuilder noSniffing() {
        return edit(all -> all.set("X-Content-Type-Options", "nosniff"));
    }

    private <T> ResponseEntity<T> body(MediaType fallback, T body) {
        MediaType set = headers().getContentType();
        boolean needsCharset = set != null && set.getCharset() == null && fallback.getCharset() != null;
        headers().setContentType(set == null ? fallback : needsCharset ? utf8(set) : set);
        return entity().body(body);
    }

    private ResponseEntity.BodyBuilder entity() {
        if (attachment || fileName != null) {
            headers().setContentDisposition(FileReplies.disposition(attachment, fileName));
        }
        return ResponseEntity.status(status).headers(finish(Exchange.responseOrNull(), null));
    }

    private static MediaType utf8(MediaType type) {
        return new MediaType(type, StandardCharsets.UTF_8);
    }
}
