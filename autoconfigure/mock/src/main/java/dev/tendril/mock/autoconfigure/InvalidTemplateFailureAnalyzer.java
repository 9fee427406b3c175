package dev.tendril.mock.autoconfigure;

import dev.tendril.mock.InvalidTemplateException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Reports a wrong template without a stack trace. */
class InvalidTemplateFailureAnalyzer extends AbstractFailureAnalyzer<InvalidTemplateException> {

    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, InvalidTemplateException cause) {
        return new FailureAnalysis(cause.getMessage(), "Correct the mock template or setting.", cause);
    }
}
