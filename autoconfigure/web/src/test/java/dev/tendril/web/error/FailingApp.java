package dev.tendril.web.error;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tendril.validation.RuleValidator;
import dev.tendril.validation.Satisfies;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Valid;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.Callable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.server.ResponseStatusException;

/** Fails in every way that an app can. */
@Configuration(proxyBeanMethods = false)
@Import({FailingApp.Handlers.class, FailingApp.Advice.class})
class FailingApp {

    static final String HOSTILE = "<script>alert(\"é\")</script>]]>&\u0001";

    static RuntimeException exception(String kind) {
        return switch (kind) {
            case "400" -> new BadRequestException("Shown.");
            case "401" -> new UnauthorizedException("Shown.").header("WWW-Authenticate", "Bearer");
            case "403" -> new ForbiddenException("Shown.");
            case "404" -> new NotFoundException("Shown.");
            case "405" -> new MethodNotAllowedException("Shown.", HttpMethod.PUT, HttpMethod.POST);
            case "409" -> new ConflictException("Shown.");
            case "422" -> new UnprocessableContentException("Shown.");
            case "429" -> new TooManyRequestsException("Shown.", Duration.ofMillis(1200));
            case "500" -> new InternalServerErrorException("Shown.", new IOException("hidden"));
            case "seat" ->
                new ConflictException("That seat is taken.").code("seat_taken").detail("seat", "12A");
            case "hostile" -> new BadRequestException(HOSTILE).detail(HOSTILE, List.of(HOSTILE));
            case "unwritable" -> new ConflictException("Shown.").detail("bean", new Unwritable());
            case "spring" -> new ResponseStatusException(HttpStatus.GONE, "Shown.");
            case "annotated" -> new PaymentNeeded();
            case "wrapped" -> new IllegalStateException("hidden", new NotFoundException("Shown."));
            case "row" -> new EmptyResultDataAccessException("hidden", 1) {};
            case "database" -> new DataAccessResourceFailureException("hidden");
            case "transaction" -> new CannotCreateTransactionException("hidden");
            case "lost" -> new IllegalStateException("hidden", new SQLException("hidden", "08006"));
            case "mapped" -> new NoSuchElementException("hidden");
            case "credentials" -> new BadCredentialsException("hidden", new EmptyResultDataAccessException(1));
            case "resolved" -> new QueryTimeoutException("hidden");
            case "advised" -> new Advised();
            default -> new IllegalStateException("hidden", new IOException("deeper"));
        };
    }

    @Bean
    Filter failingFilter() {
        return (request, response, chain) -> {
            String path = ((HttpServletRequest) request).getRequestURI();
            if (path.startsWith("/filter/")) {
                throw exception(path.substring("/filter/".length()));
            }
            chain.doFilter(request, response);
        };
    }

    @Bean
    ExceptionMapper missingElements() {
        return exception ->
                exception instanceof NoSuchElementException ? new NotFoundException("Nothing there.") : null;
    }

    @ResponseStatus(HttpStatus.PAYMENT_REQUIRED)
    static class PaymentNeeded extends RuntimeException {

        private static final long serialVersionUID = 1L;

        PaymentNeeded() {
            super("hidden");
        }
    }

    static class Advised extends NotFoundException {

        private static final long serialVersionUID = 1L;

        Advised() {
            super("Mine.");
        }
    }

    public static class Unwritable {

        public String getValue() {
            throw new IllegalStateException("hidden");
        }
    }

    record Order(
            @NotBlank @JsonProperty("first_name") String firstName,
            @Satisfies("email") String email,
            List<@Valid Item> items) {}

    record Item(@Min(1) @JsonProperty("n") int qty) {}

    @RestControllerAdvice
    static class Advice {

        @ExceptionHandler
        ResponseEntity<String> mine(Advised exception) {
            return ResponseEntity.status(418).body(exception.getMessage());
        }
    }

    @RestController
    record Handlers(RuleValidator rules, Validator jakarta) {

        @GetMapping("/throw/{kind}")
        void now(@PathVariable String kind) {
            throw exception(kind);
        }

        @GetMapping("/async/{kind}")
        Callable<String> later(@PathVariable String kind) {
            return () -> {
                throw exception(kind);
            };
        }

        @GetMapping("/send/{status}")
        void send(@PathVariable int status, HttpServletResponse response) throws IOException {
            response.sendError(status, "hidden");
        }

        @GetMapping("/half")
        void half(HttpServletResponse response, @RequestParam boolean flush) throws IOException {
            response.setHeader("Cache-Control", "max-age=600");
            response.setHeader("ETag", "\"1\"");
            response.addHeader("X-Kept", "yes");
            response.setContentType("text/csv;charset=ISO-8859-1");
            response.getWriter().write("half");
            if (flush) {
                response.flushBuffer();
            }
            throw exception("other");
        }

        @PostMapping(path = "/orders", consumes = "application/json", produces = "application/json")
        Order json(@Valid @RequestBody Order order) {
            return order;
        }

        @PostMapping("/orders/many")
        void many(@RequestBody List<@Valid Item> items, @RequestParam("per_page") @Min(1) int perPage) {}

        @GetMapping("/orders/form")
        void form(@Valid Item item) {}

        @PostMapping("/orders/rules")
        Map<String, Object> rules(@RequestBody Map<String, Object> input) {
            return rules.validateOrFail(input, Map.of("items.*.qty", "required|integer"))
                    .values();
        }

        @PostMapping("/orders/upload")
        void upload(@RequestParam MultipartFile cover) {
            rules.validateOrFail(Map.of("cover", cover), Map.of("cover", "image"));
        }

        @GetMapping("/orders/service")
        void service() {
            throw new ConstraintViolationException(jakarta.validate(new Item(0)));
        }

        @GetMapping("/orders/result")
        @NotBlank
        String result() {
            return "";
        }
    }
}
