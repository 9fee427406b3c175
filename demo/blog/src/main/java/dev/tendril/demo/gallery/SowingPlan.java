package dev.tendril.demo.gallery;

import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** Text that streams in while an action runs. */
@Wire
public class SowingPlan extends WireComponent {

    private static final String PLAN = "Soak the peas overnight, sow them 3 cm deep & give each a cane to climb.";
    private static final Duration PAUSE = Duration.ofMillis(70);

    @Locked
    public String plan = "";

    @Action
    public void write() throws InterruptedException {
        streamHtml("plan", "<b>Plan:</b>", true);
        for (String word : PLAN.split(" ", -1)) {
            if (!stream("plan", " " + word)) {
                return;
            }
            Thread.sleep(PAUSE.toMillis());
        }
        plan = PLAN;
    }

    @Action
    public void save() {
        download("sowing-plan.txt", plan.getBytes(StandardCharsets.UTF_8));
    }
}
