package dev.tendril.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes results as a Markdown table and as a bar chart. */
final class Reports {

    private static final double LONGEST_BAR = 4;
    private static final int UNIT = 120;
    private static final int LEFT = 190;

    private Reports() {}

    static String table(List<Result> results) {
        return "| Row | Contender | Ratio | Quartiles | ms | Bytes |\n|---|---|--:|--:|--:|--:|\n"
                + results.stream()
                        .map(each -> String.format(
                                Locale.ROOT,
                                "| %s | %s | %.2f | %.2f to %.2f | %.3f | %,d |%n",
                                each.id(),
                                each.contender(),
                                each.ratio(),
                                each.low(),
                                each.high(),
                                each.millis(),
                                each.bytes()))
                        .collect(Collectors.joining());
    }

    /** The ORM rows. A bar that is too long is cut, and its figure tells the rest. */
    static String chart(List<Result> results) {
        StringBuilder bars = new StringBuilder();
        int y = 34;
        String row = "";
        for (Result each : results.stream()
                .filter(result ->
                        result.id().matches("W\\d") && !result.contender().equals("jdbc"))
                .toList()) {
            if (!each.id().equals(row)) {
                row = each.id();
                y += 10;
                bars.append(text(16, y, "start", row));
            }
            int width = (int) (Math.min(each.ratio(), LONGEST_BAR) * UNIT);
            String colour = each.contender().equals("tendril") ? "#236b42" : "#b4bdb7";
            bars.append(text(LEFT - 8, y, "end", each.contender()))
                    .append("<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"13\" fill=\"%s\"/>%n"
                            .formatted(LEFT, y, width, colour))
                    .append(text(
                            LEFT + Math.max(width, UNIT) + 6,
                            y,
                            "start",
                            String.format(Locale.ROOT, "%.2f", each.ratio())));
            y += 17;
        }
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"730\" height=\"%d\" font-family=\"sans-serif\" font-size=\"12\">%n"
                        .formatted(y + 12)
                + "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
                + text(16, 10, "start", "Time as a multiple of hand-written JDBC (the dashed line). Shorter is faster.")
                + bars
                + "<path d=\"M%d 38V%d\" stroke=\"#1f2a24\" stroke-dasharray=\"3 3\"/>%n</svg>%n"
                        .formatted(LEFT + UNIT, y);
    }

    private static String text(int x, int y, String anchor, String text) {
        return "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\" fill=\"#1f2a24\">%s</text>%n"
                .formatted(x, y + 11, anchor, text);
    }
}
