package dev.tendril.demo.gallery;

import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.On;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.Collections;
import java.util.List;

/** A parent that hears its children's events. */
@Wire
public class Scoreboard extends WireComponent {

    @Locked
    public List<String> players = List.of("Fern", "Moss");

    public int total;
    public String latest = "nobody";

    @On("scored")
    void count(String player) {
        total++;
        latest = player;
    }

    @Action
    public void swap() {
        Collections.reverse(players);
    }

    @Action
    public void restart() {
        reset("total", "latest");
        dispatchTo("player", "restarted");
    }

    @Action
    public void redraw() {
        refreshChildren();
    }
}
