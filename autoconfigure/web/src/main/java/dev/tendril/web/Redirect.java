package dev.tendril.web;

import dev.tendril.web.internal.response.Exchange;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseEntity;
import org.springframework.util.Assert;
import org.springframework.web.servlet.SmartView;
import org.springframework.web.servlet.support.RequestContextUtils;

/** A redirect, which a handler returns as it is. Its status is 302 after a GET and 303 after any other method. */
public final class Redirect extends ResponseHead<Redirect> implements SmartView {

    private final Function<HttpServletRequest, String> target;
    private @Nullable HttpStatusCode status;

    Redirect(Function<HttpServletRequest, String> target) {
        this.target = target;
    }

    /** Sets another status, such as 301 or 307. */
    public Redirect status(HttpStatusCode status) {
        Assert.isTrue(status.is3xxRedirection(), () -> "A redirect's status is 3xx, not " + status.value());
        this.status = status;
        return this;
    }

    /** The redirect as an entity, for a handler that may also return a body. */
    public <T> ResponseEntity<T> toEntity() {
        HttpServletRequest request = Exchange.request();
        String location = target.apply(request);
        return ResponseEntity.status(statusFor(request))
                .headers(finish(Exchange.responseOrNull(), location))
                .header(HttpHeaders.LOCATION, location)
                .build();
    }

    @Override
    public void render(@Nullable Map<String, ?> model, HttpServletRequest request, HttpServletResponse response) {
        String location = target.apply(request);
        applyTo(response, location);
        if (RequestContextUtils.getFlashMapManager(request) != null) {
            // Whatever the handler put in its RedirectAttributes.
            RequestContextUtils.saveOutputFlashMap(location, request, response);
        }
        response.setStatus(statusFor(request).value());
        response.setHeader(HttpHeaders.LOCATION, location);
    }

    @Override
    public boolean isRedirectView() {
        return true;
    }

    private HttpStatusCode statusFor(HttpServletRequest request) {
        return status != null ? status : Exchange.isRead(request) ? HttpStatus.FOUND : HttpStatus.SEE_OTHER;
    }
}
