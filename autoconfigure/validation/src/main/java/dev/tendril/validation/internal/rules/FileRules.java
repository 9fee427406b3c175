package dev.tendril.validation.internal.rules;

import static dev.tendril.validation.internal.Step.Phase.TYPE;
import static dev.tendril.validation.internal.Step.Phase.VALUE;

import dev.tendril.validation.InvalidRuleException;
import dev.tendril.validation.internal.Check;
import dev.tendril.validation.internal.Failure;
import dev.tendril.validation.internal.Step;
import dev.tendril.validation.internal.Upload;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/** The rules for files. */
public final class FileRules {

    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,15}(?:\\.\\d+)?) ?([KMGT]?B)");
    private static final List<String> IMAGES = List.of("png", "jpg", "gif", "webp", "avif", "bmp");
    private static final List<String> UNITS = List.of("B", "KB", "MB", "GB", "TB");
    private static final Set<String> FILE_RULES = Set.of("file", "image", "fileSize", "fileType");
    private static final Set<String> UNITLESS_RULES = Set.of("min", "max", "size");

    private FileRules() {}

    static void define(Definitions rules) {
        rules.add("file", TYPE, onFile(file -> null));
        rules.add("image", TYPE, ofType(IMAGES));
        rules.add("fileType", VALUE, 1, Definitions.MANY, FileRules::ofType);
        rules.add(
                "fileSize",
                VALUE,
                1,
                2,
                arguments -> ofSize(SizeRules.split(arguments).stream()
                        .map(FileRules::bytes)
                        .sorted()
                        .toList()));
        rules.alias("fileType", "mimes", "mimeTypes");
    }

    /** Elsewhere a bare number means kilobytes or bytes, so it is refused rather than guessed at. */
    public static void rejectSizesWithoutUnit(List<Step> steps) {
        if (steps.stream().anyMatch(step -> FILE_RULES.contains(step.name()))
                && steps.stream().anyMatch(step -> UNITLESS_RULES.contains(step.name()))) {
            throw new InvalidRuleException("A file's size needs a unit: write fileSize:2MB or fileSize:1KB..2MB.");
        }
    }

    static boolean hasUnit(String argument) {
        return SIZE.matcher(argument).matches();
    }

    private static Check onFile(Function<Upload, @Nullable Failure> test) {
        return subject -> {
            Upload file = Upload.of(subject.value());
            return file == null || !file.isReadable() ? Failure.of("notFile") : test.apply(file);
        };
    }

    private static Check ofType(List<String> types) {
        FileTypes allowed = new FileTypes(types);
        return onFile(allowed::check);
    }

    private static Check ofSize(List<Long> ends) {
        long min = ends.size() == 2 ? ends.get(0) : 0;
        long max = ends.get(ends.size() - 1);
        return onFile(file -> file.size() > max
                ? Failure.of("", describe(max))
                : file.size() < min ? Failure.of("small", describe(min)) : null);
    }

    private static long bytes(String size) {
        Matcher parts = SIZE.matcher(size);
        Assert.isTrue(parts.matches(), "a size needs a unit, as in 500KB or 2MB");
        long unit =
                DataSize.parse("1" + parts.group(2).toUpperCase(Locale.ROOT)).toBytes();
        return new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unit)).longValue();
    }

    private static String describe(long bytes) {
        long amount = bytes;
        int unit = 0;
        for (; amount > 0 && amount % 1024 == 0 && unit < UNITS.size() - 1; unit++) {
            amount /= 1024;
        }
        return amount + " " + UNITS.get(unit);
    }
}
