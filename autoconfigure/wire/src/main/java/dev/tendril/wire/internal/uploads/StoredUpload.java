package dev.tendril.wire.internal.uploads;

import dev.tendril.wire.Upload;
import dev.tendril.wire.UploadStore;
import dev.tendril.wire.internal.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.AbstractResource;
import org.springframework.http.MediaType;

/** An upload in the store, as its signed reference describes it. */
final class StoredUpload extends AbstractResource implements Upload {

    private static final Pattern INERT = Pattern.compile("(audio|video)/.*|application/pdf|text/(plain|csv)");

    private final String reference;
    private final Map<String, @Nullable Object> facts;
    private final UploadStore store;
    private final Function<Upload, String> previews;

    StoredUpload(
            String reference,
            Map<String, @Nullable Object> facts,
            UploadStore store,
            Function<Upload, String> previews) {
        this.reference = reference;
        this.facts = facts;
        this.store = store;
        this.previews = previews;
    }

    String reference() {
        return reference;
    }

    @Override
    public String getId() {
        return String.valueOf(facts.get("id"));
    }

    @Override
    public String getName() {
        return String.valueOf(facts.get("name"));
    }

    @Override
    public long getSize() {
        return (Long) Objects.requireNonNull(facts.get("size"));
    }

    @Override
    public MediaType getMediaType() {
        return MediaType.parseMediaType(type());
    }

    @Override
    public boolean isImage() {
        return ContentTypes.isShown(type());
    }

    @Override
    public byte[] getBytes() {
        try {
            return getContentAsByteArray();
        } catch (IOException ex) {
            throw new UncheckedIOException(getDescription() + " could not be read.", ex);
        }
    }

    @Override
    public String getBase64() {
        return Base64.getEncoder().encodeToString(getBytes());
    }

    @Override
    public String getDataUrl() {
        boolean inert = isImage() || INERT.matcher(type()).matches();
        return "data:" + (inert ? type() : MediaType.APPLICATION_OCTET_STREAM_VALUE) + ";base64," + getBase64();
    }

    @Override
    public String getPreviewUrl() {
        return previews.apply(this);
    }

    @Override
    public Path store(Path folder) {
        String name = nameIn(folder);
        try {
            Files.createDirectories(folder);
            for (int number = 1; ; number++) {
                Path file = folder.resolve(number == 1 ? name : FileNames.withSuffix(name, "-" + number));
                if (createdAs(file)) {
                    return file.toAbsolutePath();
                }
            }
        } catch (IOException ex) {
            throw new UncheckedIOException(getDescription() + " could not be stored in " + folder + ".", ex);
        }
    }

    @Override
    public Path storeAs(Path file, CopyOption... options) {
        Path target = file.toAbsolutePath();
        boolean replace = List.of(options).contains(StandardCopyOption.REPLACE_EXISTING);
        try {
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            // The old file stays whole until the new one is.
            Path written = replace ? target.resolveSibling("." + UUID.randomUUID()) : target;
            if (!createdAs(written)) {
                throw new FileAlreadyExistsException(target.toString(), null, "pass REPLACE_EXISTING to overwrite it");
            }
            if (replace) {
                moveOver(written, target);
            }
            return target;
        } catch (IOException ex) {
            throw new UncheckedIOException(getDescription() + " could not be stored as " + file + ".", ex);
        }
    }

    @Override
    public void destroy() {
        try {
            store.delete(getId());
        } catch (IOException ex) {
            throw new UncheckedIOException(getDescription() + " could not be deleted.", ex);
        }
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return store.open(getId());
    }

    @Override
    public boolean exists() {
        return store.exists(getId());
    }

    @Override
    public long contentLength() {
        return getSize();
    }

    @Override
    public String getFilename() {
        return getName();
    }

    @Override
    public String getDescription() {
        return "Upload " + getId() + " (" + getName() + ")";
    }

    private String type() {
        return String.valueOf(facts.get("type"));
    }

    /** A JVM that runs with no locale, as in many containers, can write only ASCII names. */
    private String nameIn(Path folder) {
        try {
            return folder.getFileSystem().getPath(getName()).toString();
        } catch (InvalidPathException unmappable) {
            return getName().replaceAll("[^ -~]", "_");
        }
    }

    /** Writes a new file, or returns false if there is one. A failure leaves no part of it. */
    private boolean createdAs(Path file) throws IOException {
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
        try (InputStream in = getInputStream();
                OutputStream out = Files.newOutputStream(file)) {
            in.transferTo(out);
            return true;
        } catch (IOException ex) {
            Files.deleteIfExists(file);
            throw ex;
        }
    }

    private static void moveOver(Path written, Path target) throws IOException {
        try {
            Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(written);
        }
    }
}
