package dev.tendril.test;

import org.springframework.util.ReflectionUtils;

/** Runs a {@link Block}. */
final class Blocks {

    private Blocks() {}

    static void run(Block block) {
        try {
            block.run();
        } catch (Exception ex) {
            ReflectionUtils.rethrowRuntimeException(ex);
        }
    }
}
