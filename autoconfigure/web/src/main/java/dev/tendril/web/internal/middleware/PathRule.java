package dev.tendril.web.internal.middleware;

import java.util.Set;

/** A layer for paths and methods. No methods means all of them. */
record PathRule(Patterns paths, Set<String> methods, Patterns except, Layer layer) {

    boolean allows(String method) {
        return methods.isEmpty() || methods.contains(method);
    }

    /** Whether this is for every method that the other is for. */
    boolean coversMethodsOf(PathRule other) {
        return methods.isEmpty() || (!other.methods.isEmpty() && methods.containsAll(other.methods));
    }
}
