package dev.tendril.web.slice;

import dev.tendril.validation.RuleValidator;
import dev.tendril.web.Responses;
import dev.tendril.web.StreamedBody;
import dev.tendril.web.middleware.UseMiddleware;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
record CodesController(RuleValidator validator) {

    @GetMapping("/codes")
    @UseMiddleware({"stamp", "throttle:2/1d"})
    ResponseEntity<StreamedBody> codes(@RequestParam Map<String, String> input) {
        return Responses.ok()
                .ndjson(Stream.of(
                        validator.validateOrFail(input, Map.of("code", "even")).values()));
    }
}
