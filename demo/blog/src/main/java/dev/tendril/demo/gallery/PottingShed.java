package dev.tendril.demo.gallery;

import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.Map;

/** The secure hook, and a redirect with a flash value. */
@Wire(refusal = "wires/potting-shed-closed")
public class PottingShed extends WireComponent {

    @Locked
    public boolean closed;

    @Override
    protected boolean onSecure(Map<String, ?> params) {
        return !closed;
    }

    @Action
    public void leave() {
        flash("shed", "You came back through a redirect.");
        redirect("/components");
    }
}
