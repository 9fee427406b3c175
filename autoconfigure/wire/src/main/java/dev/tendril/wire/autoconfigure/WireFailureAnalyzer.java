package dev.tendril.wire.autoconfigure;

import dev.tendril.wire.WireException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Reports a mistake in a component or a setting at start-up. */
final class WireFailureAnalyzer extends AbstractFailureAnalyzer<WireException> {

    @Override
    protected FailureAnalysis analyze(Throwable failure, WireException cause) {
        return new FailureAnalysis(cause.problem(), cause.fix(), cause);
    }
}
