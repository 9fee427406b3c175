package dev.tendril.wire.internal.uploads;

import dev.tendril.web.error.ErrorResponder;
import dev.tendril.wire.UploadStore;
import dev.tendril.wire.internal.FileNames;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.json.JsonWriter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.function.SingletonSupplier;

/** Takes the files that are posted to a signed address into the store, all or none, and answers with references. */
public final class UploadReceiver {

    private static final Log LOG = LogFactory.getLog(UploadReceiver.class);
    private static final String PART = "files[]";

    private final Supplier<ContentTypes> types = SingletonSupplier.of(ContentTypes::new);
    private final Tickets tickets;
    private final UploadStore store;
    private final UploadShares shares;
    private final UploadSettings settings;
    private final ErrorResponder errors;

    public UploadReceiver(
            Tickets tickets, UploadStore store, UploadShares shares, UploadSettings settings, ErrorResponder errors) {
        this.tickets = tickets;
        this.store = store;
        this.shares = shares;
        this.settings = settings;
        this.errors = errors;
    }

    /** The address is tied to the visitor's cookie, so it is the request's CSRF token too. */
    public void receive(HttpServletRequest request, HttpServletResponse response) throws IOException {
        try {
            Object count = tickets.require(Tickets.Kind.ADDRESS, request).get("files");
            answer(response, HttpStatus.OK, Map.of("paths", take(request, (Long) Objects.requireNonNull(count))));
        } catch (Refusal refusal) {
            errors.respond(request, response, refusal.toAppException());
        } catch (Unfit unfit) {
            // The browser hands this body back, so the component believes only the signed copy.
            Map<String, List<String>> messages = Map.of("files", List.of(String.valueOf(unfit.getMessage())));
            String signed = tickets.issue(Tickets.Kind.ERRORS, request, settings.urlTtl(), messages);
            answer(response, HttpStatus.UNPROCESSABLE_CONTENT, Map.of("errors", messages, "signed", signed));
        }
    }

    /** Room is reserved first, since the container writes the whole body to its temporary disk. */
    private List<String> take(HttpServletRequest request, long announced) throws IOException {
        long length = request.getContentLengthLong();
        if (length > settings.requestBytes(announced)) {
            throw new Unfit(settings.tooLarge("The file"));
        }
        UploadShares.Held room = shares.reserve(request, length < 0 ? settings.requestBytes(announced) : length);
        if (room == null) {
            LOG.warn(
                    "An upload was refused, as the store is half full and its visitor or network holds more than a share"
                            + " (tendril.wire.uploads.max-folder-size).");
            throw new Unfit("You have uploaded too much for now. Try again later.");
        }
        try {
            List<Incoming> files = inspect(partsOf(request, announced));
            List<String> references = save(files, request);
            files.forEach(file -> shares.saved(room, file.id(), file.part().getSize()));
            return references;
        } finally {
            shares.release(room);
        }
    }

    private List<Part> partsOf(HttpServletRequest request, long announced) {
        List<Part> parts;
        try {
            parts = request.getParts().stream()
                    .filter(part -> PART.equals(part.getName()) && part.getSubmittedFileName() != null)
                    .toList();
        } catch (IOException | ServletException | IllegalStateException ex) {
            // Containers tell a size limit from other faults only by their wording.
            String cause = NestedExceptionUtils.getMostSpecificCause(ex).toString();
            if (cause.matches("(?is).*(size|length).*exceed.*") && !cause.contains("Header")) {
                throw new Unfit(settings.tooLarge("The file"));
            }
            if (isDiskFault(ex)) {
                throw cannotSave(ex);
            }
            throw Refusal.malformed("An upload must be a multipart form within the server's limits.");
        }
        if (parts.isEmpty() || parts.size() > announced) {
            throw Refusal.malformed("This address takes up to " + announced + " files, in parts named " + PART + ".");
        }
        return parts;
    }

    /** A parser's or a connection's failure has a class of its own somewhere among its causes. */
    private static boolean isDiskFault(Exception failure) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause.getClass().getSimpleName().matches("ClientAbortException|BadRequestException|EofException")) {
                return false;
            }
        }
        return root.getClass() == IOException.class
                || root instanceof FileNotFoundException
                || root instanceof FileSystemException;
    }

    private static Unfit cannotSave(Exception cause) {
        LOG.error("An upload could not be saved.", cause);
        return new Unfit("The server cannot take files just now. Try again later.");
    }

    /** Browsers escape these three in a part's header, and no others, not even the percent sign. */
    private static String nameOf(Part part) {
        return FileNames.safe(part.getSubmittedFileName()
                .replace("%22", "\"")
                .replace("%0D", "\r")
                .replace("%0A", "\n"));
    }

    private List<Incoming> inspect(List<Part> parts) throws IOException {
        List<Incoming> files = new ArrayList<>();
        for (Part part : parts) {
            String name = nameOf(part);
            if (part.getSize() > settings.maxSize().toBytes()) {
                throw new Unfit(settings.tooLarge(name));
            }
            try (InputStream content = part.getInputStream()) {
                String type = types.get().detect(content.readNBytes(ContentTypes.HEAD_BYTES), name);
                if (type == null) {
                    throw new Unfit("The content of " + name + " does not match its extension.");
                }
                files.add(new Incoming(UUID.randomUUID().toString().replace("-", ""), name, type, part));
            }
        }
        return files;
    }

    private List<String> save(List<Incoming> files, HttpServletRequest request) throws IOException {
        List<String> references = new ArrayList<>();
        for (Incoming file : files) {
            try (InputStream content = file.part().getInputStream()) {
                store.save(file.id(), content);
            } catch (IOException ex) {
                Unfit unfit = cannotSave(ex);
                for (Incoming saved : files.subList(0, references.size())) {
                    store.delete(saved.id());
                }
                throw unfit;
            }
            references.add(tickets.issue(Tickets.Kind.FILE, request, settings.ttl(), file.facts()));
        }
        return references;
    }

    private static void answer(HttpServletResponse response, HttpStatus status, Map<String, ?> body)
            throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.getOutputStream().write(JsonWriter.write(body).getBytes(StandardCharsets.US_ASCII));
    }

    private record Incoming(String id, String name, String type, Part part) {

        Map<String, Object> facts() {
            return Map.of("id", id, "name", name, "type", type, "size", part.getSize());
        }
    }

    /** A file that is not taken. The message is for the user. */
    private static final class Unfit extends RuntimeException {

        private static final long serialVersionUID = 1L;

        Unfit(String message) {
            super(message);
        }
    }
}
