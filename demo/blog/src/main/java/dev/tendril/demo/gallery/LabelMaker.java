package dev.tendril.demo.gallery;

import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.Objects;

/** What happens in the browser alone, and JavaScript from the server. */
@Wire
public class LabelMaker extends WireComponent {

    public String text = "Sweet pea";
    public int copies = 1;
    public boolean preview = true;
    public int printed;

    @Action
    public void print() {
        printed += copies;
        js("() => $refs.text.select()");
    }

    @Action
    public int letters() {
        skipRender();
        return Objects.toString(text, "").length();
    }
}
