package dev.tendril.wire.server.wires.admin;

import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;

/** Named by its package. */
@Wire
public class UserTable extends WireComponent {}
