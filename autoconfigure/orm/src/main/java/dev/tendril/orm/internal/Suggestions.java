package dev.tendril.orm.internal;

import dev.tendril.sql.internal.tree.Names;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.springframework.util.StringUtils;

/** Words an error about an unknown name, with the nearest known one. */
public final class Suggestions {

    private Suggestions() {}

    /** For example {@code Post has no relation 'autor'. Did you mean 'author'?} */
    public static String unknown(String owner, String kind, String name, Collection<String> known) {
        String problem = owner + " has no " + kind + " " + Names.show(name) + ".";
        String wanted = StringUtils.truncate(name, 80).toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.comparingInt(candidate -> distance(wanted, candidate)))
                .filter(nearest -> distance(wanted, nearest) <= Math.max(2, nearest.length() / 2))
                .map(nearest -> problem + " Did you mean '" + nearest + "'?")
                .orElse(known.isEmpty() ? problem : problem + " It has " + new TreeSet<>(known) + ".");
    }

    private static int distance(String wanted, String candidate) {
        int[] costs = IntStream.rangeClosed(0, candidate.length()).toArray();
        for (int i = 1; i <= wanted.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            for (int j = 1; j < costs.length; j++) {
                int replaced =
                        diagonal + (wanted.charAt(i - 1) == Character.toLowerCase(candidate.charAt(j - 1)) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replaced, Math.min(costs[j], costs[j - 1]) + 1);
            }
        }
        return costs[candidate.length()];
    }
}
