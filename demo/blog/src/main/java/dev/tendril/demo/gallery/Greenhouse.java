package dev.tendril.demo.gallery;

import dev.tendril.wire.Action;
import dev.tendril.wire.On;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.time.Duration;

/** Loading states, confirmation, polling and the first call. */
@Wire
public class Greenhouse extends WireComponent {

    private static final Duration WATERING_TIME = Duration.ofMillis(600);

    public int litres;
    public int readings;
    public boolean watching;

    @Action
    @On("drained")
    public void read() {
        readings++;
    }

    /** Slow on purpose, so that there is a loading state to see. */
    @Action
    public void water() throws InterruptedException {
        Thread.sleep(WATERING_TIME.toMillis());
        litres++;
    }

    @Action
    public void drain() {
        reset("litres");
        dispatchSelf("drained");
    }
}
