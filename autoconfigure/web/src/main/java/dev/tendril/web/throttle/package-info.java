/** Where the throttle middleware keeps its counts, and how it tells clients apart. */
@NullMarked
package dev.tendril.web.throttle;

import org.jspecify.annotations.NullMarked;
