/** The auto-configuration of the test kits. */
@NullMarked
package dev.tendril.test.autoconfigure;

import org.jspecify.annotations.NullMarked;
