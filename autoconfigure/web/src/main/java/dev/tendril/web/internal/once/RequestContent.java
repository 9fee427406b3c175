package dev.tendril.web.internal.once;

import dev.tendril.web.error.AppException;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.support.StandardServletMultipartResolver;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * What a request asks for. A form counts by its fields, since a client that builds it again picks a new boundary or order.
 *
 * @param request the request to pass on, whose body can still be read
 */
record RequestContent(String digest, HttpServletRequest request) {

    /** Spring Security masks it anew for each page. */
    private static final String CSRF_FIELD = "_csrf";

    static RequestContent read(HttpServletRequest request, int maxBytes) throws IOException, ServletException {
        Assert.state(
                request.getDispatcherType() != DispatcherType.REQUEST
                        || request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE) == null,
                "The idempotent middleware cannot wrap a request whose route is known only inside MVC."
                        + " Attach it by a rule for the path that the client asks for.");
        MessageDigest digest = Digests.add(Digests.sha256(), request.getMethod(), request.getRequestURI());
        String type = Objects.toString(request.getContentType(), "");
        HttpServletRequest passed = request;
        if (StringUtils.startsWithIgnoreCase(type, MediaType.MULTIPART_FORM_DATA_VALUE)) {
            addParts(request, digest);
        } else {
            byte[] body = bodyOf(request, maxBytes);
            boolean form = StringUtils.startsWithIgnoreCase(type, MediaType.APPLICATION_FORM_URLENCODED_VALUE);
            // An empty body may be one that a filter has read as a form, and then the request has its fields.
            passed = body.length == 0 ? request : new BufferedRequest(request, body, form);
            digest.update(Digests.sha256().digest(form ? new byte[0] : body));
        }
        new TreeMap<>(passed.getParameterMap()).forEach((name, values) -> {
            if (!name.equals(CSRF_FIELD)) {
                Digests.add(Digests.add(digest, name, Integer.toString(values.length)), values);
            }
        });
        return new RequestContent(HexFormat.of().formatHex(digest.digest()), passed);
    }

    private static byte[] bodyOf(HttpServletRequest request, int maxBytes) throws IOException {
        byte[] body = request.getContentLengthLong() > maxBytes
                ? null
                : request.getInputStream().readNBytes(maxBytes + 1);
        if (body == null || body.length > maxBytes) {
            throw new AppException(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "A request with an Idempotency-Key may have a body of up to " + maxBytes + " bytes.");
        }
        return body;
    }

    /** The container keeps the parts, within the app's limits, so the handler can read them again. */
    private static void addParts(HttpServletRequest request, MessageDigest digest)
            throws IOException, ServletException {
        // This turns a container's refusal into the exception that the handler would have met.
        new StandardServletMultipartResolver().resolveMultipart(request);
        List<Part> files = request.getParts().stream()
                .filter(part -> !part.getName().equals(CSRF_FIELD))
                .sorted(Comparator.comparing(Part::getName))
                .toList();
        for (Part part : files) {
            Digests.add(
                    digest, part.getName(), String.valueOf(part.getSubmittedFileName()), Long.toString(part.getSize()));
            try (InputStream content = part.getInputStream()) {
                content.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            }
        }
    }
}
