package dev.tendril.test;

/** Code under test. A checked exception from it reaches the test as the cause of an unchecked one. */
@FunctionalInterface
public interface Block {

    void run() throws Exception;
}
