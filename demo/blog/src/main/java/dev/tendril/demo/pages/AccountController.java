package dev.tendril.demo.pages;

import dev.tendril.auth.AuthManager;
import dev.tendril.demo.model.User;
import dev.tendril.orm.Many;
import dev.tendril.orm.Orm;
import dev.tendril.validation.RuleSet;
import dev.tendril.validation.RuleValidator;
import dev.tendril.validation.ValidationResult;
import dev.tendril.web.Redirect;
import dev.tendril.web.Responses;
import dev.tendril.web.middleware.UseMiddleware;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class AccountController {

    private static final RuleSet RULES = RuleSet.of(Map.of(
                    "name", "required|max:50",
                    "email", "required|email|max:120|unique:users,email",
                    "password", "required|min:8|max:128"))
            .label("email", "e-mail address");

    private final Orm orm;
    private final AuthManager auth;
    private final RuleValidator validator;
    private final PasswordEncoder passwords;

    AccountController(Orm orm, AuthManager auth, RuleValidator validator, PasswordEncoder passwords) {
        this.orm = orm;
        this.auth = auth;
        this.validator = validator;
        this.passwords = passwords;
    }

    /** The form posts to the guard, which needs no code here. */
    @GetMapping("/login")
    String login() {
        return "login";
    }

    @GetMapping("/register")
    @UseMiddleware("guest")
    String registration() {
        return "register";
    }

    @PostMapping("/register")
    @UseMiddleware({"guest", "throttle:10/1m"})
    Redirect register(
            @RequestParam(defaultValue = "") String name,
            @RequestParam(defaultValue = "") String email,
            @RequestParam(defaultValue = "") String password) {
        String address = email.strip().toLowerCase(Locale.ROOT);
        Map<String, String> input = Map.of("name", name, "email", address, "password", password);
        ValidationResult result = validator.validate(input, RULES);
        if (result.hasErrors()) {
            return backToTheForm(result);
        }
        String hash = Objects.requireNonNull(passwords.encode(password));
        User user;
        try {
            user = orm.save(new User(null, name.strip(), address, hash, Many.empty(), Many.empty()));
        } catch (DuplicateKeyException takenMeanwhile) {
            return backToTheForm(validator.validate(input, RULES));
        }
        auth.guard("web").login(Objects.requireNonNull(user.id()));
        return Responses.intended("/dashboard");
    }

    private static Redirect backToTheForm(ValidationResult result) {
        return Responses.redirect("/register").withErrors(result).withInput();
    }
}
