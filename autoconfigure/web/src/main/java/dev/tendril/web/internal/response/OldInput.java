package dev.tendril.web.internal.response;

import dev.tendril.core.SecretNames;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Picks the parameters that may be kept in a session and shown in a form again. */
public final class OldInput {

    private static final int MAX_CHARACTERS = 256 * 1024;
    /** What a field or a value costs beside its text, in characters, so that many small ones count too. */
    private static final int OVERHEAD = 32;

    private static final Log logger = LogFactory.getLog(OldInput.class);

    private final SecretNames secrets;

    public OldInput(List<String> never) {
        this.secrets = SecretNames.with(never);
    }

    public Map<String, List<String>> from(HttpServletRequest request, Set<String> except) {
        Map<String, List<String>> kept = new LinkedHashMap<>();
        long room = MAX_CHARACTERS;
        for (Map.Entry<String, String[]> field : request.getParameterMap().entrySet()) {
            if (except.contains(field.getKey()) || secrets.matches(field.getKey())) {
                continue;
            }
            long size = field.getKey().length()
                    + OVERHEAD
                    + Arrays.stream(field.getValue())
                            .mapToLong(value -> value.length() + OVERHEAD)
                            .sum();
            if (size <= room) {
                room -= size;
                kept.put(field.getKey(), new ArrayList<>(List.of(field.getValue())));
            } else {
                logger.warn("A field of " + size + " characters was left out of the old input, which holds "
                        + MAX_CHARACTERS);
            }
        }
        return kept;
    }
}
