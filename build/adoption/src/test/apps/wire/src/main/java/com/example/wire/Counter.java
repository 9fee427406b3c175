package com.example.wire;

import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;

@Wire
public class Counter extends WireComponent {

    public int count;

    @Action
    public void increment() {
        count++;
    }
}
