package dev.tendril.logging.autoconfigure;

import dev.tendril.logging.internal.InvalidLoggingSettingException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Reports a logging setting that cannot work, without a stack trace. */
class InvalidLoggingSettingFailureAnalyzer extends AbstractFailureAnalyzer<InvalidLoggingSettingException> {

    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, InvalidLoggingSettingException cause) {
        return new FailureAnalysis(cause.getMessage(), cause.action(), cause);
    }
}
