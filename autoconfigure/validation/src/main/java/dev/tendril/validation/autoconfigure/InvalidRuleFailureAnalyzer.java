package dev.tendril.validation.autoconfigure;

import dev.tendril.validation.InvalidRuleException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

final class InvalidRuleFailureAnalyzer extends AbstractFailureAnalyzer<InvalidRuleException> {

    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, InvalidRuleException cause) {
        return new FailureAnalysis(
                String.valueOf(cause.getMessage()),
                "Correct the validation rule or setting that is named above.",
                cause);
    }
}
