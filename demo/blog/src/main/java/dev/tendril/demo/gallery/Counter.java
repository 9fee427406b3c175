package dev.tendril.demo.gallery;

import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;

/** State, a locked property and actions. */
@Wire
public class Counter extends WireComponent {

    public int count;

    @Locked
    public int step = 1;

    @Action
    public void increment() {
        count += step;
    }

    @Action
    public int add(int amount) {
        count += amount;
        return count;
    }
}
