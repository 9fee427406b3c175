package dev.tendril.test.internal;

import dev.tendril.test.Block;
import org.springframework.util.ReflectionUtils;

/** Runs a {@link Block}. */
public final class Blocks {

    private Blocks() {}

    public static void run(Block block) {
        try {
            block.run();
        } catch (Exception ex) {
            ReflectionUtils.rethrowRuntimeException(ex);
        }
    }
}
