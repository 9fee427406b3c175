package dev.tendril.orm;

import java.util.HashMap;
import java.util.Map;

/**
 * Numbers distinct keys from 0. Most keys are longs, and finding one here for each row takes a fraction of the time that
 * a map of boxes needs, so they have an open-addressed table of their own.
 */
final class KeyNumbers {

    private final Map<Object, Integer> others = new HashMap<>();
    private long[] longs = new long[64];

    /** For each place in {@code longs}, its key's number plus one; 0 where the place is free. */
    private int[] marks = new int[64];

    private int size;

    /** The number of a key, given as {@link Keys#of} makes it; -1 if it has none. */
    int find(Object key) {
        return key instanceof Long whole ? marks[place(whole)] - 1 : others.getOrDefault(key, -1);
    }

    /** Gives the next number to a key that has none. */
    int add(Object key) {
        if (key instanceof Long whole) {
            if (2 * size >= marks.length) {
                grow();
            }
            put(whole, size + 1);
        } else {
            others.put(key, size);
        }
        return size++;
    }

    private int place(long key) {
        int mask = marks.length - 1;
        int place = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (marks[place] != 0 && longs[place] != key) {
            place = (place + 1) & mask;
        }
        return place;
    }

    private void put(long key, int mark) {
        int place = place(key);
        longs[place] = key;
        marks[place] = mark;
    }

    private void grow() {
        long[] oldLongs = longs;
        int[] oldMarks = marks;
        longs = new long[4 * oldLongs.length];
        marks = new int[longs.length];
        for (int i = 0; i < oldMarks.length; i++) {
            if (oldMarks[i] != 0) {
                put(oldLongs[i], oldMarks[i]);
            }
        }
    }
}
