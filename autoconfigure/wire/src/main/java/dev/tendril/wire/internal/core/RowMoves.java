package dev.tendril.wire.internal.core;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out from a list's items, before and after, where each has gone. */
final class RowMoves {

    private static final int GONE = -1;

    private final @Nullable Object[] before;
    private final @Nullable Object[] after;
    private final int[] moves;
    private final boolean[] taken;

    private RowMoves(@Nullable Object[] before, @Nullable Object[] after) {
        this.before = before;
        this.after = after;
        this.moves = new int[before.length];
        this.taken = new boolean[after.length];
        Arrays.fill(moves, GONE);
    }

    /** For each index before, the index after, or -1 if the item is gone or cannot be told from one that is. */
    static int[] between(@Nullable Object[] before, @Nullable Object[] after) {
        return new RowMoves(before, after).find();
    }

    private int[] find() {
        int shorter = Math.min(before.length, after.length);
        int growth = after.length - before.length;
        int head = 0;
        while (head < shorter && isSame(before[head], after[head])) {
            head++;
        }
        int tail = 0;
        while (tail < shorter && isSame(before[before.length - 1 - tail], after[after.length - 1 - tail])) {
            tail++;
        }
        // Where the two ends overlap in a list that has shrunk, any of several like items may be the one that went.
        boolean unsure = growth < 0 && head + tail > shorter;
        int keptHead = unsure ? shorter - tail : head;
        int keptTail = Math.min(tail, shorter - head);
        IntStream.range(0, keptHead).forEach(i -> pair(i, i));
        IntStream.range(before.length - keptTail, before.length).forEach(i -> pair(i, i + growth));
        if (!unsure && keptHead + keptTail < shorter) {
            pairThrough(new IdentityHashMap<>());
            pairThrough(new HashMap<>());
            // What is left in its place was edited there, unless rows have gone, which may have shifted it.
            for (int i = 0; growth >= 0 && i < before.length; i++) {
                if (moves[i] == GONE && !taken[i]) {
                    pair(i, i);
                }
            }
        }
        return moves;
    }

    private void pairThrough(Map<@Nullable Object, Deque<Integer>> places) {
        for (int i = 0; i < after.length; i++) {
            if (!taken[i]) {
                places.computeIfAbsent(after[i], item -> new ArrayDeque<>(1)).add(i);
            }
        }
        for (int i = 0; i < before.length; i++) {
            Deque<Integer> free = moves[i] == GONE ? places.get(before[i]) : null;
            if (free != null && !free.isEmpty()) {
                pair(i, free.remove());
            }
        }
    }

    private void pair(int from, int to) {
        moves[from] = to;
        taken[to] = true;
    }

    /** Two blank rows are equal, and only their identity tells them apart. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(@Nullable Object a, @Nullable Object b) {
        return a == b;
    }
}
