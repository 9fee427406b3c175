package dev.tendril.validation;

import java.io.Serializable;

/**
 * One broken rule.
 *
 * @param field the dotted path, such as {@code items.0.qty}; empty for the input as a whole
 * @param rule the rule's name, such as {@code required}, or a constraint's, such as {@code NotBlank}
 * @param message plain text for the user
 */
public record Violation(String field, String rule, String message) implements Serializable {}
