package dev.tendril.web.autoconfigure;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/** The app secret's settings. */
@ConfigurationProperties("tendril")
public class SecretProperties {

    /** Secret that all keys are derived from: at least 32 random characters. If unset, each start makes a random one. */
    private @Nullable String secret;

    /** Earlier secrets, whose signatures are still accepted. */
    private List<String> previousSecrets = new ArrayList<>();

    public @Nullable String getSecret() {
        return secret;
    }

    public void setSecret(@Nullable String secret) {
        this.secret = secret;
    }

    public List<String> getPreviousSecrets() {
        return previousSecrets;
    }

    public void setPreviousSecrets(List<String> previousSecrets) {
        this.previousSecrets = previousSecrets;
    }
}
