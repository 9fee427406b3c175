package dev.tendril.auth.spi;

import dev.tendril.auth.AuthUser;
import dev.tendril.web.Redirect;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.UnauthorizedException;
import dev.tendril.web.error.UnprocessableContentException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Map;

/** One request to a flow's route. */
public interface FlowCall {

    HttpServletRequest request();

    /**
     * The fields of the body, which is JSON or a form of up to 16 KB and 100 fields.
     *
     * @throws AppException 400 or 413 for any other body
     */
    Map<String, Object> input() throws IOException;

    /**
     * A field as text.
     *
     * @throws UnprocessableContentException if it is missing or empty
     */
    String required(String field) throws IOException;

    /** A variable in the route's path, or an empty string. */
    String variable(String name);

    /**
     * The guard's user.
     *
     * @throws UnauthorizedException if there is none
     */
    AuthUser user();

    /** Whether a person has sent a form and should get a redirect, where a program would get JSON. */
    boolean wantsPage();

    /** A path as a link or a form's action needs it, with the context path and the servlet path. */
    String url(String path);

    Redirect redirect(String path);

    /** Leads to the page that the guard interrupted, or else to its home. */
    Redirect onward();

    /** Leads back to a form with the failure's message as {@code error} and under a field, and with the input less its secrets. */
    Redirect back(String page, String field, AppException failure);
}
