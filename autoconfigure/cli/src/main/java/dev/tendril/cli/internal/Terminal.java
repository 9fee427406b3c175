package dev.tendril.cli.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a command reads and writes. Results go to {@code out}, and everything else to {@code err}.
 *
 * @param interactive whether a person is watching
 */
record Terminal(InputStream in, PrintStream out, PrintStream err, boolean interactive) {

    /** Goes on only after a yes. With nothing to read, as in a script, the answer is no. */
    void confirm(String question, boolean forced) throws IOException {
        if (forced) {
            return;
        }
        err.print(question + " [y/N] ");
        err.flush();
        String answer = new BufferedReader(new InputStreamReader(in, Charset.defaultCharset())).readLine();
        if (answer == null || !answer.strip().matches("(?i)y|yes")) {
            throw new IllegalStateException("Nothing was changed. Answer yes, or pass --force.");
        }
    }

    void table(List<String> headings, List<List<String>> rows) {
        List<List<String>> lines =
                Stream.concat(Stream.of(headings), rows.stream()).toList();
        int[] widths = IntStream.range(0, headings.size())
                .map(i -> lines.stream()
                        .mapToInt(line -> line.get(i).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> line : lines) {
            out.println(IntStream.range(0, widths.length)
                    .mapToObj(i ->
                            line.get(i) + " ".repeat(widths[i] - line.get(i).length() + 2))
                    .collect(Collectors.joining())
                    .stripTrailing());
        }
    }
}
