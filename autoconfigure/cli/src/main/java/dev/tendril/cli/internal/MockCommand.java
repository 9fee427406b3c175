package dev.tendril.cli.internal;

import dev.tendril.mock.MockData;
import dev.tendril.mock.MockTemplate;
import dev.tendril.mock.Mocks;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "mock", description = "Generates mock data from a template file.")
final class MockCommand extends Task {

    private static final int LARGEST_TEMPLATE = 16 << 20;

    enum Format {
        JSON,
        NDJSON,
        CSV
    }

    @Parameters(paramLabel = "TEMPLATE", description = "A JSON file of up to 16 MB.")
    Path template = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Writes here instead of to the standard output.")
    @Nullable
    Path output;

    @Option(
            names = "--format",
            paramLabel = "json|ndjson|csv",
            description = "By default the output file's extension, or else json.")
    @Nullable
    Format format;

    @Option(names = "--num", paramLabel = "N", description = "Replaces the template's $$num.")
    @Nullable
    Integer rows;

    @Option(names = "--seed", paramLabel = "N", description = "Replaces the template's $$seed.")
    @Nullable
    Long seed;

    @Option(names = "--force", description = "Overwrites the output file.")
    boolean force;

    @Override
    Needs needs() {
        return Needs.BEANS;
    }

    @Override
    void run(Setting setting) throws IOException {
        Assert.state(
                Files.isRegularFile(template) && Files.size(template) <= LARGEST_TEMPLATE,
                template + " is not a file of up to 16 MB.");
        Assert.state(
                output == null || force || !Files.exists(output), output + " exists. Pass --force to overwrite it.");
        Map<Object, @Nullable Object> given = new LinkedHashMap<>(Mocks.read(Files.readAllBytes(template)));
        if (rows != null) {
            given.keySet().removeIf(key -> key.toString().strip().equalsIgnoreCase("$num"));
            given.put("$num", rows);
        }
        MockTemplate compiled = setting.bean(Mocks.class, "mock").compile(given);
        MockData data = (seed == null ? compiled.generate() : compiled.generate(seed)).verify();
        Terminal terminal = setting.terminal();
        if (output == null) {
            write(data, failing(terminal.out()));
        } else {
            save(
                    terminal.interactive()
                            ? data.withProgress(
                                    progress(terminal, compiled.size().rows()))
                            : data,
                    output.toAbsolutePath());
        }
        terminal.err().println((terminal.interactive() && output != null ? "\n" : "") + "Seed " + data.seed());
    }

    /** The file appears only when it is whole. */
    private void save(MockData data, Path file) throws IOException {
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        Path partial = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".part");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                write(data, out);
            }
            Files.move(
                    partial,
                    file,
                    force ? new StandardCopyOption[] {StandardCopyOption.REPLACE_EXISTING} : new StandardCopyOption[0]);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private void write(MockData data, OutputStream out) throws IOException {
        String name = String.valueOf(output).toUpperCase(Locale.ROOT);
        switch (format != null
                ? format
                : Arrays.stream(Format.values())
                        .filter(each -> name.endsWith("." + each))
                        .findAny()
                        .orElse(Format.JSON)) {
            case JSON -> {
                data.writeJson(out);
                out.write('\n');
            }
            case NDJSON -> data.writeNdjson(out);
            case CSV -> data.writeCsv(out);
        }
    }

    /** A print stream hides its failures, and a closed pipe should end the work. */
    private static OutputStream failing(PrintStream out) {
        return new FilterOutputStream(out) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                PrintStream stream = (PrintStream) this.out;
                stream.write(bytes, offset, length);
                if (stream.checkError()) {
                    throw new IOException("The output was closed.");
                }
            }
        };
    }

    private static LongConsumer progress(Terminal terminal, long most) {
        long step = Math.max(1, most / 100);
        return made -> {
            if (made % step == 0 || made == most) {
                terminal.err().printf(Locale.ROOT, "\r%3d%%  %,d rows", made * 100 / most, made);
                terminal.err().flush();
            }
        };
    }
}
