package dev.tendril.demo.gallery;

import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.On;
import dev.tendril.wire.OnHydrate;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.Map;

/** A nested component in a single file. */
@Wire(inline = """
        <li>
          <span><b th:text="${player}"></b>: [[${score}]] <small>(request [[${requests}]])</small></span>
          <button type="button" class="g-quiet" wire:click="$parent.swap" th:aria-label="|Move ${player}|">Move</button>
          <button type="button" wire:click="point" th:aria-label="|Point for ${player}|">Point</button>
        </li>""")
public class Player extends WireComponent {

    @Locked
    public String player = "";

    public int score;
    public int requests = 1;

    @OnHydrate
    void countRequest() {
        requests++;
    }

    @Action
    public void point() {
        score++;
        dispatch("scored", Map.of("player", player, "score", score));
    }

    @On("restarted")
    void restart() {
        reset("score");
        dispatchTo("scoreboard", "cleared", Map.of("player", player));
    }
}
