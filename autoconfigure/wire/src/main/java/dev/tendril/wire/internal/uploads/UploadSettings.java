package dev.tendril.wire.internal.uploads;

import dev.tendril.wire.WireException;
import java.time.Duration;
import org.springframework.util.unit.DataSize;

/** The limits and lifetimes of uploads. See {@code tendril.wire.uploads}. */
public record UploadSettings(
        DataSize maxSize, int maxFiles, Duration urlTtl, Duration previewTtl, Duration ttl, Duration pruneInterval) {

    /** Room for a part's boundary and headers. */
    private static final int PART_OVERHEAD = 4096;

    public UploadSettings {
        positive("max-size", maxSize.toBytes());
        positive("max-files", maxFiles);
        positive("url-ttl", urlTtl.toSeconds());
        positive("preview-ttl", previewTtl.toSeconds());
        positive("ttl", ttl.toSeconds());
        positive("prune-interval", pruneInterval.toMillis());
    }

    static void positive(String setting, long value) {
        if (value <= 0) {
            throw new WireException(
                    "tendril.wire.uploads." + setting + " is too small.",
                    "Set it above zero, with its unit, as in 12MB or 5m.");
        }
    }

    /** The largest request that may carry this many files. */
    public long requestBytes(long files) {
        return files * (maxSize.toBytes() + PART_OVERHEAD);
    }

    String tooLarge(String subject) {
        long bytes = maxSize.toBytes();
        String limit = bytes + " bytes";
        if (bytes % 1024 == 0) {
            limit = bytes % (1024 * 1024) == 0 ? maxSize.toMegabytes() + " MB" : maxSize.toKilobytes() + " KB";
        }
        return subject + " is larger than the limit of " + limit + ".";
    }

    String tooMany() {
        return "Choose at most " + maxFiles + " files at a time.";
    }
}
