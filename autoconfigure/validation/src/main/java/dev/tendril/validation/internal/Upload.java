package dev.tendril.validation.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.InputStreamSource;
import org.springframework.core.io.Resource;
import org.springframework.web.multipart.MultipartFile;

/** A file in any of the forms that Java has for one. */
public record Upload(String name, InputStreamSource content) {

    public static @Nullable Upload of(Object value) {
        if (value instanceof MultipartFile file) {
            return new Upload(Objects.requireNonNullElse(file.getOriginalFilename(), ""), file);
        }
        if (value instanceof Resource resource) {
            return new Upload(Objects.requireNonNullElse(resource.getFilename(), ""), resource);
        }
        if (value instanceof Path path) {
            return of(new FileSystemResource(path));
        }
        if (value instanceof File file) {
            return of(new FileSystemResource(file));
        }
        return value instanceof byte[] bytes ? of(new ByteArrayResource(bytes)) : null;
    }

    public boolean isReadable() {
        return !(content instanceof Resource resource) || resource.isReadable();
    }

    public long size() {
        try {
            return content instanceof MultipartFile file ? file.getSize() : ((Resource) content).contentLength();
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    /** The first bytes, one to a character. */
    public String head() {
        try (InputStream in = content.getInputStream()) {
            return new String(in.readNBytes(1024), StandardCharsets.ISO_8859_1);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
