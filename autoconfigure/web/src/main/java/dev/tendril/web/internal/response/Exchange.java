package dev.tendril.web.internal.response;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.FlashMap;
import org.springframework.web.servlet.FlashMapManager;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.servlet.support.SessionFlashMapManager;
import org.springframework.web.util.UriComponentsBuilder;

/** The request that this thread is serving, which is how static builders reach it. */
public final class Exchange {

    private static final String NO_REQUEST =
            "This part of a response must be built on the thread that serves the request";

    private Exchange() {}

    public static @Nullable HttpServletRequest requestOrNull() {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                ? current.getRequest()
                : null;
    }

    public static @Nullable HttpServletResponse responseOrNull() {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                ? current.getResponse()
                : null;
    }

    public static HttpServletRequest request() {
        HttpServletRequest request = requestOrNull();
        Assert.state(request != null, NO_REQUEST);
        return request;
    }

    public static HttpServletResponse response() {
        HttpServletResponse response = responseOrNull();
        Assert.state(response != null, NO_REQUEST);
        return response;
    }

    public static boolean isRead(HttpServletRequest request) {
        return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    }

    static boolean isHead() {
        HttpServletRequest request = requestOrNull();
        return request != null && request.getMethod().equals("HEAD");
    }

    /** The app's services, or plain ones where there is no app, as in a unit test. */
    public static ResponseServices services() {
        HttpServletRequest request = requestOrNull();
        WebApplicationContext context = request == null ? null : RequestContextUtils.findWebApplicationContext(request);
        return context != null && context.containsBean(ResponseServices.BEAN_NAME)
                ? context.getBean(ResponseServices.BEAN_NAME, ResponseServices.class)
                : ResponseServices.PLAIN;
    }

    /** Runs something when this dispatch ends, unless the request goes on asynchronously. */
    public static void atEnd(Runnable action) {
        if (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current) {
            current.registerDestructionCallback(
                    UUID.randomUUID().toString(),
                    () -> {
                        if (!current.getRequest().isAsyncStarted()) {
                            action.run();
                        }
                    },
                    RequestAttributes.SCOPE_REQUEST);
        }
    }

    /** Saves values for the request to the location or, with none, for the next request of any kind. */
    public static void flash(Map<String, Object> values, @Nullable String location) {
        HttpServletRequest request = request();
        // Outside MVC, as in a filter, the request has neither.
        FlashMapManager manager = Objects.requireNonNullElseGet(
                RequestContextUtils.getFlashMapManager(request), () -> flashManager(request));
        FlashMap output = request.getAttribute(DispatcherServlet.OUTPUT_FLASH_MAP_ATTRIBUTE) instanceof FlashMap own
                ? own
                : new FlashMap();
        FlashMap flash = new FlashMap();
        flash.putAll(output);
        flash.putAll(values);
        output.clear();
        if (location != null) {
            flash.setTargetRequestPath(
                    UriComponentsBuilder.fromUriString(location).build().getPath());
        }
        manager.saveOutputFlashMap(flash, request, response());
    }

    private static FlashMapManager flashManager(HttpServletRequest request) {
        WebApplicationContext context = RequestContextUtils.findWebApplicationContext(request);
        return context == null
                ? new SessionFlashMapManager()
                : context.getBeanProvider(FlashMapManager.class).getIfUnique(SessionFlashMapManager::new);
    }
}
