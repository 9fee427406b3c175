package dev.tendril.demo.pages;

import dev.tendril.web.IntendedPage;
import dev.tendril.web.Redirect;
import dev.tendril.web.Responses;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;

/** A link to {@code /login?back} returns the user to the page that it is on, with the search that they had typed there. */
@Controller
class SignInLink {

    private static final Pattern ACCOUNT_PAGE = Pattern.compile("[^?]*/(login|logout|register)([/?].*)?");

    @GetMapping(path = "/login", params = "back")
    Redirect follow(
            @RequestHeader(name = HttpHeaders.REFERER, defaultValue = "") String from,
            HttpServletRequest request,
            HttpServletResponse response) {
        if (!ACCOUNT_PAGE.matcher(from).matches()) {
            IntendedPage.remember(asPost(request), response, "web");
        }
        return Responses.redirect("/login");
    }

    /** Of a GET, its own page is remembered. Of a POST it is the page before, if that belongs to this app. */
    private static HttpServletRequest asPost(HttpServletRequest request) {
        return new HttpServletRequestWrapper(request) {
            @Override
            public String getMethod() {
                return "POST";
            }
        };
    }
}
