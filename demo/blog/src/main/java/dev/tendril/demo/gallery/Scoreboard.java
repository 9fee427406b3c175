package dev.tendril.demo.gallery;

import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.On;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A parent that hears its children's events. */
@Wire
public class Scoreboard extends WireComponent {

    @Locked
    public List<String> players = List.of("Fern", "Moss");

    public int total;
    public String latest = "nobody";

    /** What each player last reported. */
    @Locked
    public Map<String, Integer> scores = new LinkedHashMap<>();

    /** The part of the total that no player scored. */
    @Locked
    public int bonus;

    /** A player tells its whole score, so that a point which crosses a restart cannot leave the total wrong. */
    @On("scored")
    void count(String player, @Nullable Integer score) {
        latest = player;
        if (score != null && players.contains(player)) {
            total += score - scores.getOrDefault(player, score - 1);
            scores.put(player, score);
        } else {
            total++;
            bonus++;
        }
    }

    @On("cleared")
    void clear(String player) {
        total -= scores.getOrDefault(player, 0);
        scores.replace(player, 0);
    }

    @Action
    public void swap() {
        Collections.reverse(players);
    }

    @Action
    public void restart() {
        reset("total", "latest", "bonus");
        players.forEach(player -> scores.put(player, 0));
        dispatchTo("player", "restarted");
    }

    @Action
    public void redraw() {
        refreshChildren();
    }
}
