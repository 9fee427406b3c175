package dev.tendril.wire.internal.uploads;

import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.tika.Tika;
import org.apache.tika.mime.MediaTypeRegistry;
import org.apache.tika.mime.MimeTypes;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Finds a file's type from its first bytes. Its extension can narrow that, as from ZIP to a Word document. */
final class ContentTypes {

    static final int HEAD_BYTES = 64 * 1024;

    private static final String UNKNOWN = MimeTypes.OCTET_STREAM;
    private static final Set<String> SHOWN =
            Set.of("image/png", "image/jpeg", "image/gif", "image/webp", "image/avif", "image/bmp");

    /** Types that always start with their signature. */
    private static final Pattern SIGNED = Pattern.compile(
            "image/(tiff|hei[cf])|application/(pdf|zip|gzip|vnd\\.(openxmlformats-|oasis\\.opendocument).*)");

    private final MimeTypes types = MimeTypes.getDefaultMimeTypes();
    private final MediaTypeRegistry family = types.getMediaTypeRegistry();
    private final Tika tika = new Tika(types);

    /** Whether browsers show the type as an image, and it can hold no script. */
    static boolean isShown(String type) {
        return SHOWN.contains(type);
    }

    /** The type, or null if the content is not what the extension says. */
    @Nullable
    String detect(byte[] head, String name) {
        String content = base(tika.detect(head));
        String named = base(tika.detect("file."
                + Objects.toString(StringUtils.getFilenameExtension(name), "").replaceAll("\\W", "")));
        if (isA(content, named)) {
            return content;
        }
        // Text may start, by chance, like another format.
        if (isA(named, MimeTypes.PLAIN_TEXT)) {
            return isA(content, MimeTypes.PLAIN_TEXT) || isText(head) ? named : null;
        }
        if (!content.equals(UNKNOWN) && isA(named, content)) {
            return named;
        }
        // A photo that was saved under another image format's extension is still a photo.
        boolean picture = named.startsWith("image/") && content.startsWith("image/") && !content.endsWith("+xml");
        return picture || !(isShown(named) || SIGNED.matcher(named).matches()) ? content : null;
    }

    private boolean isA(String type, String other) {
        return family.isInstanceOf(type, org.apache.tika.mime.MediaType.parse(other));
    }

    /** Text in any of the old 8-bit encodings counts too. */
    private static boolean isText(byte[] head) {
        return IntStream.range(0, head.length).noneMatch(i -> head[i] == 0);
    }

    private static String base(String type) {
        return type.split(";", 2)[0];
    }
}
