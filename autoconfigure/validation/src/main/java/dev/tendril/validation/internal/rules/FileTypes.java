package dev.tendril.validation.internal.rules;

import dev.tendril.validation.internal.Failure;
import dev.tendril.validation.internal.Upload;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** Judges a file by its name and its first bytes. The type that a client declares is ignored, as it proves nothing. */
final class FileTypes {

    private static final String ZIP = "PK(\\x03\\x04|\\x05\\x06)";
    private static final String OLE = "\\xD0\\xCF\\x11\\xE0";
    private static final Map<String, Pattern> SIGNATURES = signatures(
            "png",
            "\\x89PNG\\r\\n\\x1A\\n",
            "jpg",
            "\\xFF\\xD8\\xFF",
            "gif",
            "GIF8[79]a",
            "webp",
            "RIFF....WEBP",
            "avif",
            "....ftyp(avi[fs]|mif1.*avif)",
            "heic",
            "....ftyp(he[iv][cx]|m[is]f1)",
            "bmp",
            "BM....\\x00{4}",
            "tiff",
            "II\\*\\x00|MM\\x00\\*",
            "ico",
            "\\x00\\x00\\x01\\x00",
            "pdf",
            "(\\xEF\\xBB\\xBF)?\\s*%PDF-",
            "zip",
            ZIP,
            "docx",
            ZIP,
            "xlsx",
            ZIP,
            "pptx",
            ZIP,
            "odt",
            ZIP,
            "ods",
            ZIP,
            "ppt",
            OLE,
            "gz",
            "\\x1F\\x8B",
            "mp4",
            "....ftyp",
            "wav",
            "RIFF....WAVE",
            "mp3",
            "ID3|\\xFF[\\xE0-\\xFF]",
            "webm",
            "\\x1A\\x45\\xDF\\xA3");

    private final List<String> written;
    private final List<MediaType> allowed;

    FileTypes(List<String> written) {
        written.forEach(type -> Assert.hasText(type, "a type is empty"));
        this.written = written;
        this.allowed = written.stream()
                .map(type -> type.contains("/") ? MediaType.parseMediaType(type) : typeOf(type))
                .toList();
    }

    @Nullable
    Failure check(Upload file) {
        String head = file.head();
        String extension = StringUtils.getFilenameExtension(file.name());
        Optional<String> sniffed = SIGNATURES.entrySet().stream()
                .filter(each -> each.getValue().matcher(head).lookingAt())
                .map(Map.Entry::getKey)
                .findFirst();
        // A JPEG that was saved as .png is fine where both are allowed.
        boolean contentAllowed =
                sniffed.map(FileTypes::typeOf).filter(this::allows).isPresent();
        if (extension == null ? !contentAllowed : !allows(typeOf(extension))) {
            return Failure.of("", String.join(", ", written));
        }
        return extension == null || contentAllowed || fits(typeOf(extension), head)
                ? null
                : Failure.of("wrongContent", String.join(", ", written));
    }

    /** SVG can hold scripts, so it is allowed only by name. */
    private boolean allows(MediaType type) {
        return allowed.stream()
                .anyMatch(each -> each.includes(type)
                        && (each.isConcrete() || !type.getSubtype().startsWith("svg")));
    }

    private boolean fits(MediaType type, String head) {
        for (Map.Entry<String, Pattern> signature : SIGNATURES.entrySet()) {
            if (typeOf(signature.getKey()).equals(type)) {
                return signature.getValue().matcher(head).lookingAt();
            }
        }
        if (type.getType().equals("image") && !allowed.contains(type)) {
            // Under image/*, an image must be one whose content can be recognised.
            return false;
        }
        boolean text = type.getType().equals("text") || type.getSubtype().matches("(.*\\+)?(json|xml)");
        boolean utf16 = head.startsWith("\u00FF\u00FE") || head.startsWith("\u00FE\u00FF");
        return !text || utf16 || head.indexOf('\0') < 0;
    }

    /** An extension that Spring does not know gets a type of its own, so that it matches only itself. */
    private static MediaType typeOf(String extension) {
        String plain = extension.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
        if (plain.equals("avif") || plain.equals("heic")) {
            return new MediaType("image", plain);
        }
        return MediaTypeFactory.getMediaType("file." + plain)
                .filter(type -> !type.equals(MediaType.APPLICATION_OCTET_STREAM))
                .orElseGet(() -> new MediaType(
                        "x-extension", "x" + HexFormat.of().formatHex(plain.getBytes(StandardCharsets.UTF_8))));
    }

    private static Map<String, Pattern> signatures(String... pairs) {
        Map<String, Pattern> signatures = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            signatures.put(pairs[i], Pattern.compile(pairs[i + 1], Pattern.DOTALL));
        }
        return Collections.unmodifiableMap(signatures);
    }
}
