/** Test kits. Each is a bean in a test's context, when the area that it tests is there. */
@NullMarked
package dev.tendril.test;

import org.jspecify.annotations.NullMarked;
