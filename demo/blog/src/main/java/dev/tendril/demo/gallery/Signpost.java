package dev.tendril.demo.gallery;

import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;

/** A redirect that navigates, and state that the back button brings back. */
@Wire
public class Signpost extends WireComponent {

    public int stones;

    @Action
    public void leaveStone() {
        stones++;
    }

    @Action
    public void leave() {
        navigate("/components#walk");
    }
}
