package dev.tendril.wire.internal.navigate;

import dev.tendril.wire.WireException;
import java.util.regex.Pattern;

/** The look of the bar that shows while a page is being fetched. */
public record ProgressBar(boolean shown, String color) {

    private static final Pattern COLOR = Pattern.compile("[\\w#%(),./ -]+");

    public ProgressBar {
        if (!COLOR.matcher(color).matches()) {
            throw new WireException(
                    "tendril.wire.navigate.progress-bar-color is '" + color + "', which is not a CSS colour.",
                    "Use a value such as teal or rgb(34 153 221). In YAML, quote one that starts with #.");
        }
    }

    /** A rule with no weight, so that the page's own wins. */
    public String style() {
        return ":where(:root){--livewire-progress-bar-color:" + color + "}";
    }

    /** What the client's script element gets. */
    public String attribute() {
        return shown ? "" : " data-no-progress-bar";
    }
}
