package dev.tendril.orm.autoconfigure;

import dev.tendril.orm.InvalidMappingException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Reports a wrongly declared entity without a stack trace. */
class InvalidMappingFailureAnalyzer extends AbstractFailureAnalyzer<InvalidMappingException> {

    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, InvalidMappingException cause) {
        return new FailureAnalysis(cause.getMessage(), "Correct the entity's declaration.", cause);
    }
}
