/** Commands that run through the application's own jar: {@code java -jar app.jar tendril ...}. */
@NullMarked
package dev.tendril.cli;

import org.jspecify.annotations.NullMarked;
