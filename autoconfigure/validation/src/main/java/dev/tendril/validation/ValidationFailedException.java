package dev.tendril.validation;

/** Input that broke its rules. With the web starter, it is answered with 422 and the messages of each field. */
public class ValidationFailedException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final ValidationResult result;

    public ValidationFailedException(ValidationResult result) {
        super("The input has " + result.violations().size() + " invalid values");
        this.result = result;
    }

    public ValidationResult result() {
        return result;
    }
}
