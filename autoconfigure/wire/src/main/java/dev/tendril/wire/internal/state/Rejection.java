package dev.tendril.wire.internal.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Input that its property's type cannot hold, such as letters for a number. The property keeps its value, and the
 * browser keeps the input.
 *
 * @param keys the path
 * @param input what the browser sent
 * @param kept the tree that the property still has there
 * @param message the field error
 */
public record Rejection(
        List<String> keys, @Nullable Object input, @Nullable Object kept, String message) {

    public String path() {
        return String.join(".", keys);
    }
}
