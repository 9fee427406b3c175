package dev.tendril.validation.internal.rules;

import java.util.regex.Pattern;

/** Text that a pattern may read only so often, which ends runaway backtracking. */
final class BoundedText implements CharSequence {

    private final String text;
    private long reads;

    private BoundedText(String text) {
        this.text = text;
        this.reads = 1_000_000L + 100L * text.length();
    }

    /** A match that is given up on counts as no match. */
    static boolean matches(Pattern pattern, String text) {
        try {
            return pattern.matcher(new BoundedText(text)).matches();
        } catch (Exhausted | StackOverflowError ex) {
            return false;
        }
    }

    @Override
    public char charAt(int index) {
        if (--reads < 0) {
            throw new Exhausted();
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }

    private static final class Exhausted extends RuntimeException {

        private static final long serialVersionUID = 1L;
    }
}
