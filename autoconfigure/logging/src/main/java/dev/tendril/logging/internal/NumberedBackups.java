package dev.tendril.logging.internal;

import ch.qos.logback.core.rolling.RollingPolicyBase;
import ch.qos.logback.core.rolling.RolloverFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Rotates a file to {@code name.1}, {@code name.2} and so on. Logback's own policy would read the path as a pattern. */
final class NumberedBackups extends RollingPolicyBase {

    private final Path file;
    private final int backups;

    NumberedBackups(Path file, int backups) {
        this.file = file;
        this.backups = backups;
    }

    @Override
    public void rollover() {
        try {
            for (int i = backups; i >= 1; i--) {
                Path newer = i == 1 ? file : backup(i - 1);
                if (Files.exists(newer)) {
                    Files.move(newer, backup(i), StandardCopyOption.REPLACE_EXISTING);
                }
            }
        } catch (IOException ex) {
            throw new RolloverFailure("The log file " + file + " could not be rotated", ex);
        }
    }

    @Override
    public String getActiveFileName() {
        return file.toString();
    }

    private Path backup(int number) {
        return file.resolveSibling(file.getFileName() + "." + number);
    }
}
