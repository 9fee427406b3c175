package dev.tendril.mock;

import java.util.List;
import org.springframework.util.Assert;

/** A type of your own for templates. Declare it as a bean. It replaces a built-in type of the same name. */
public interface MockType {

    String name();

    /** Called once for each field, with what follows the name between colons. Throw {@code IllegalArgumentException} to refuse it. */
    MockSupplier configure(List<String> arguments);

    /** About how many bytes a value can take, for the endpoint's limits. */
    default long size(List<String> arguments) {
        return 100;
    }

    /** A type that takes no arguments. */
    static MockType of(String name, MockSupplier supplier) {
        return new MockType() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public MockSupplier configure(List<String> arguments) {
                Assert.isTrue(arguments.isEmpty(), "It takes no arguments.");
                return supplier;
            }
        };
    }
}
