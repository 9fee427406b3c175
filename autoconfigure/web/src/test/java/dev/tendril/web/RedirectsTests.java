package dev.tendril.web;

import static dev.tendril.web.SharedApp.APP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.validation.RuleValidator;
import dev.tendril.validation.ValidationResult;
import dev.tendril.web.RunningApp.Reply;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.util.UriUtils;

class RedirectsTests {

    private static final String FORM = "application/x-www-form-urlencoded";

    @Test
    void aRedirectFollowsTheContextPathAndEncodesItsVariables() {
        Reply reply = APP.get("/app/search?q=" + encode("a/b&c=é\r\n{x}"));
        assertThat(reply.status()).isEqualTo(302);
        assertThat(reply.header("Location")).isEqualTo("/app/tags/a%2Fb%26c%3D%C3%A9%0D%0A%7Bx%7D?from=search");
        assertThat(APP.send("POST", "/app/search?q=a", "").status()).isEqualTo(303);
        assertThat(APP.get("/app/next?to=" + encode("/a b/{c}/100%?d=%20")).header("Location"))
                .isEqualTo("/app/a%20b/%7Bc%7D/100%25?d=%20");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//other.example",
                "/\\other.example",
                "/\t/other.example",
                "https://other.example",
                "javascript:alert(1)",
                "@other.example",
                "/a\r\nX: 1",
                ""
            })
    void aUsersTargetCannotLeaveTheSite(String target) {
        Reply reply = APP.get("/app/next?to=" + encode(target));
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.header("Location")).isEmpty();
    }

    @Test
    void awayLeavesOnPurposeButOnlyForTheWeb() {
        Reply reply = APP.get("/app/away?to=https://other.example/a");
        assertThat(reply.status()).isEqualTo(301);
        assertThat(reply.header("Location")).isEqualTo("https://other.example/a");
        assertThat(APP.get("/app/away?to=javascript:alert(1)").status()).isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource({
        "https://127.0.0.1/app/posts?page=2#top, /app/posts?page=2",
        "https://other.example/app/posts, /app/home",
        "https://127.0.0.1@other.example/app/posts, /app/home",
        "http://127.0.0.1/app//other.example, /app/home",
        "http://127.0.0.1/apple/x, /app/home",
        "nonsense, /app/home"
    })
    void backTrustsOnlyAPageOfThisApp(String referrer, String location) {
        assertThat(APP.get("/app/back", "Referer", referrer).header("Location")).isEqualTo(location);
    }

    @Test
    void theIntendedPageIsUsedOnce() {
        String session = session(APP.get("/app/guarded?tab=%C3%A9"));
        assertThat(APP.get("/app/signed-in", "Cookie", session).header("Location"))
                .isEqualTo("/app/guarded?tab=%C3%A9");
        assertThat(APP.get("/app/signed-in", "Cookie", session).header("Location"))
                .isEqualTo("/app/dashboard");
    }

    @Test
    void afterAPostTheIntendedPageIsTheOneThatHadTheForm() {
        String session = session(APP.send("POST", "/app/guarded", "", "Referer", APP.url("/app/posts/1")));
        assertThat(APP.get("/app/signed-in", "Cookie", session).header("Location"))
                .isEqualTo("/app/posts/1");
    }

    @Test
    void aFormComesBackOnceWithItsInputErrorsAndMessage() {
        Reply posted = APP.send(
                "POST",
                "/app/form",
                "tags=a&tags=b&email=" + encode("\"><b>é"),
                "Content-Type",
                FORM,
                "Referer",
                APP.url("/app/form"));
        assertThat(posted.header("Location")).isEqualTo("/app/form");
        String session = session(posted);
        assertThat(APP.get("/app/old?field=email", "Cookie", session).body())
                .as("another request does not use it up")
                .isEqualTo("[]");
        assertThat(APP.get("/app/form", "Cookie", session).body())
                .contains(
                        "id=\"notice\">Check &lt;the&gt; form.<",
                        "id=\"model\">Check",
                        "value=\"&quot;&gt;&lt;b&gt;é\"",
                        "must be one e-mail address",
                        "checked",
                        "id=\"session\">dark<");
        assertThat(APP.get("/app/form", "Cookie", session).body())
                .contains("stored@example.com", "dark")
                .doesNotContain("Check", "e-mail address", "checked");
    }

    @ParameterizedTest
    @CsvSource({
        "password, false",
        "user[Password_confirmation], false",
        "newPassword, false",
        "_csrf, false",
        "api_token, false",
        "pwd, false",
        "card-number, false",
        "bankIBAN, false",
        "left-out, false",
        "shipping, true",
        "passenger, true"
    })
    void secretsAreNeverKeptAsOldInput(String field, boolean kept) {
        String session =
                session(APP.send("POST", "/app/keep", "name=a&" + encode(field) + "=typed", "Content-Type", FORM));
        assertThat(APP.get("/app/old?field=" + encode(field), "Cookie", session).body())
                .isEqualTo(kept ? "[\"typed\"]" : "[]");
    }

    @Test
    void aHugeFieldIsLeftOutAndTheRestKept() {
        String body = "huge=" + "a".repeat(300_000) + "&name=a";
        assertThat(APP.get(
                                "/app/old?field=huge",
                                "Cookie",
                                session(APP.send("POST", "/app/keep", body, "Content-Type", FORM)))
                        .body())
                .isEqualTo("[]");
        assertThat(APP.get(
                                "/app/old?field=name",
                                "Cookie",
                                session(APP.send("POST", "/app/keep", body, "Content-Type", FORM)))
                        .body())
                .isEqualTo("[\"a\"]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/app/attributes", "/app/entity"})
    void springsFlashAttributesAndEntitiesWorkToo(String path) {
        assertThat(APP.get("/app/form", "Cookie", session(APP.get(path))).body())
                .contains("id=\"notice\">Saved.<");
    }

    private static String session(Reply reply) {
        return reply.header("Set-Cookie").split(";")[0];
    }

    private static String encode(String text) {
        return UriUtils.encode(text, StandardCharsets.UTF_8);
    }

    @RestController
    record Handlers(RuleValidator validator) {

        @RequestMapping("/search")
        Redirect search(@RequestParam String q) {
            return Responses.redirect("/tags/{tag}?from=search", q);
        }

        @GetMapping("/next")
        Redirect next(@RequestParam String to) {
            return Responses.redirect(to).flash("a", "b");
        }

        @GetMapping("/away")
        Redirect away(@RequestParam String to) {
            return Responses.away(to).status(HttpStatus.MOVED_PERMANENTLY);
        }

        @GetMapping("/back")
        Redirect back() {
            return Responses.back("/home");
        }

        @RequestMapping("/guarded")
        Redirect guarded(HttpServletRequest request) {
            IntendedPage.remember(request);
            return Responses.redirect("/login");
        }

        @GetMapping("/signed-in")
        Redirect signedIn() {
            return Responses.intended("/dashboard");
        }

        @GetMapping("/form")
        ModelAndView form() {
            return Responses.ok().view("form");
        }

        @PostMapping("/form")
        Redirect save(HttpServletRequest request) {
            ValidationResult result = validator.validate(request.getParameterMap(), Map.of("email", "required|email"));
            return Responses.back()
                    .withErrors(result)
                    .withInput()
                    .flash("notice", "Check <the> form.")
                    .session("theme", "dark");
        }

        @PostMapping("/keep")
        ResponseEntity<Integer> keep() {
            return Responses.ok().withInput("left-out").json(1);
        }

        @GetMapping("/old")
        List<String> old(HttpServletRequest request, @RequestParam String field) {
            return Flash.of(request).oldValues(field);
        }

        @GetMapping("/attributes")
        Redirect attributes(RedirectAttributes attributes) {
            attributes.addFlashAttribute("notice", "Saved.");
            return Responses.redirect("/form").flash("other", 1);
        }

        @GetMapping("/entity")
        ResponseEntity<?> entity() {
            return Responses.redirect("/form").flash("notice", "Saved.").toEntity();
        }
    }
}
