package dev.tendril.wire.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Ends a message about a name that does not exist. */
public final class Suggestion {

    private static final int MAX_DISTANCE = 2;
    private static final int MAX_LISTED = 20;

    private Suggestion() {}

    /** "Did you mean 'count'?", or else the names that there are. */
    public static String of(String name, Collection<String> known) {
        return known.stream()
                .filter(candidate -> distance(name, candidate) <= MAX_DISTANCE)
                .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
                .map(closest -> "Did you mean '" + closest + "'?")
                .orElseGet(() -> known.isEmpty()
                        ? "There are none."
                        : known.stream()
                                .sorted()
                                .limit(MAX_LISTED)
                                .collect(Collectors.joining(", ", "There are: ", ".")));
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
