package dev.tendril.wire;

import java.io.UncheckedIOException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;

/**
 * A file that the browser has sent, held in the {@link UploadStore} until it is destroyed or pruned. A property of this
 * type, or a list of it, takes {@code wire:model} on a file input. As a {@link Resource} it gives its stream and bytes,
 * and the file rules of a {@code RuleSet} check it.
 */
public interface Upload extends Resource {

    /** The generated name that it has in the store. {@code $removeUpload} takes it. */
    String getId();

    /** The name that the user's file had, without folders or anything else that is unsafe in a file name. */
    String getName();

    /** In bytes. */
    long getSize();

    /** The type of its content. What the browser claimed plays no part. */
    MediaType getMediaType();

    /** Whether it is an image that browsers show and that can hold no script: PNG, JPEG, GIF, WebP, AVIF or BMP. */
    boolean isImage();

    byte[] getBytes();

    String getBase64();

    /** The content as a {@code data:} URL. Its type is {@code application/octet-stream} if a browser could run it. */
    String getDataUrl();

    /** An address that works for a short time, and in this browser alone. Only an image is shown; all else downloads. */
    String getPreviewUrl();

    /**
     * Copies it into a folder under its own name, with a number added if that is taken. Missing folders are created.
     *
     * @return the new file
     */
    Path store(Path folder);

    /**
     * Copies it to a file. Missing folders are created.
     *
     * @param options {@link StandardCopyOption#REPLACE_EXISTING} to overwrite
     * @return the new file
     * @throws UncheckedIOException with a {@link FileAlreadyExistsException} if it exists and may not be overwritten
     */
    Path storeAs(Path file, CopyOption... options);

    /** Deletes the temporary file. From the next request on, a property that still holds it no longer does. */
    void destroy();
}
