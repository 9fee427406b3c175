package dev.tendril.auth.kit;

import java.util.HashMap;
import java.util.Map;

/** A row of the table of users. */
public record Person(long id, String email) {

    public static final String PASSWORD = "correct horse battery";

    public Map<String, String> credentials() {
        return Map.of("email", email, "password", PASSWORD);
    }

    public Map<String, String> credentials(String field, String value) {
        Map<String, String> all = new HashMap<>(credentials());
        all.put(field, value);
        return all;
    }

    /** What the app's routes answer this user. */
    public String greeted() {
        return "200 users:" + id;
    }
}
