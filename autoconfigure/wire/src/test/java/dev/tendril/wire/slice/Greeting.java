package dev.tendril.wire.slice;

import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;

@Wire(inline = "<p>Hello</p>")
class Greeting extends WireComponent {}
