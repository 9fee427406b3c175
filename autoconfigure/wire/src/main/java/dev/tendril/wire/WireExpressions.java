package dev.tendril.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code #wire} offers in a component's template. */
public interface WireExpressions {

    /** A call with its arguments encoded as JSON, for {@code th:wire:click} and the like. Text stays text. */
    String call(String action, @Nullable Object... arguments);

    /** A value as JSON, for an Alpine expression. */
    String json(@Nullable Object value);

    /** The id of this instance, from which to make element ids. */
    String getId();

    /** The component itself, for calling its public methods. */
    WireComponent getComponent();

    /** A flash value that this request has set, or that the last redirect brought; or null. */
    @Nullable
    Object flash(String name);

    boolean hasErrors();

    /** Whether the dotted path, or one beneath it, has an error. */
    boolean hasError(String path);

    /** The first message of the path, or null. */
    @Nullable
    String getError(String path);

    /** Every message. */
    List<String> getErrors();

    /** The messages of the path. */
    List<String> getErrors(String path);
}
