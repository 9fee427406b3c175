package dev.tendril.wire.testing;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import javax.imageio.ImageIO;

/** The content of files. */
public final class Samples {

    private Samples() {}

    /** A real picture, padded to at least this many bytes. */
    public static byte[] image(String format, int size) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            ImageIO.write(new BufferedImage(3, 2, BufferedImage.TYPE_INT_RGB), format, out);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        return Arrays.copyOf(out.toByteArray(), Math.max(size, out.size()));
    }

    public static byte[] text(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
