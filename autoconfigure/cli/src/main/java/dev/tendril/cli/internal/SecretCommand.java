package dev.tendril.cli.internal;

import java.security.SecureRandom;
import java.util.Base64;
import picocli.CommandLine.Command;

@Command(name = "secret", description = "Prints a new random value for tendril.secret.")
final class SecretCommand extends Task {

    @Override
    Needs needs() {
        return Needs.NOTHING;
    }

    @Override
    void run(Setting setting) {
        byte[] bytes = new byte[48];
        new SecureRandom().nextBytes(bytes);
        setting.terminal().out().println(Base64.getUrlEncoder().encodeToString(bytes));
    }
}
