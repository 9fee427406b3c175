package dev.tendril.wire.internal.redirects;

import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.core.Feature;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.RequestContextUtils;

/** Sends the browser elsewhere, with any flash values for the page there. */
public final class Redirects implements Feature {

    /** The effect's name. */
    public static final String EFFECT = "redirect";

    /** The effect that has the client follow a redirect without a page load. */
    public static final String NAVIGATE = "redirectUsingNavigate";

    private static final Pattern SCHEME = Pattern.compile("^([a-zA-Z][a-zA-Z0-9+.-]*):");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

    public static void redirect(ComponentInstance instance, String url) {
        String target = url.strip();
        Matcher scheme = SCHEME.matcher(target);
        // Browsers run a javascript: address, and drop control characters before they look for the scheme.
        if (CONTROL.matcher(target).find() || (scheme.find() && !scheme.group(1).matches("(?i)https?"))) {
            throw instance.type()
                    .mistake(
                            "redirects to " + Refusal.quote(target) + ", which is not an HTTP address.",
                            "Pass a path such as /posts, or an http or https URL.");
        }
        boolean local = target.startsWith("/") && !target.startsWith("//");
        instance.effects().put(EFFECT, local ? instance.exchange().request().getContextPath() + target : target);
        instance.effects().remove(NAVIGATE);
        instance.skipRender();
    }

    public static void flash(ComponentInstance instance, String name, Object value) {
        flashOf(instance).values().put(name, value);
    }

    /** A value that this request has set, or else one that the last redirect brought. */
    public static @Nullable Object flashed(ComponentInstance instance, String name) {
        Map<String, ?> brought =
                RequestContextUtils.getInputFlashMap(instance.exchange().request());
        Object value = flashOf(instance).values().get(name);
        return value != null || brought == null ? value : brought.get(name);
    }

    /** Flash values need a session, whose cookie cannot be set once the response has begun. */
    public static void beforeCommit(ComponentInstance instance) {
        if (!flashOf(instance).values().isEmpty()) {
            instance.exchange().request().getSession();
        }
    }

    @Override
    public void dehydrating(ComponentInstance instance) {
        Exchange exchange = instance.exchange();
        Map<String, Object> values = flashOf(instance).values();
        if (instance.effects().get(EFFECT) instanceof String url && !values.isEmpty()) {
            if (exchange.response().isCommitted() && exchange.request().getSession(false) == null) {
                throw instance.type()
                        .mistake(
                                "flashes a value after the response has begun, too late to start a session for it.",
                                "Call flash before the first stream.");
            }
            RequestContextUtils.getOutputFlashMap(exchange.request()).putAll(values);
            RequestContextUtils.saveOutputFlashMap(url, exchange.request(), exchange.response());
        }
    }

    private static FlashValues flashOf(ComponentInstance instance) {
        return instance.attachment(FlashValues.class, () -> new FlashValues(new LinkedHashMap<>()));
    }

    private record FlashValues(Map<String, Object> values) {}
}
