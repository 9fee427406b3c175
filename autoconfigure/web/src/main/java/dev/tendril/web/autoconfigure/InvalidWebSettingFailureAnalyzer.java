package dev.tendril.web.autoconfigure;

import dev.tendril.web.InvalidWebSettingException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

final class InvalidWebSettingFailureAnalyzer extends AbstractFailureAnalyzer<InvalidWebSettingException> {

    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, InvalidWebSettingException cause) {
        return new FailureAnalysis(cause.problem(), cause.fix(), cause);
    }
}
