/** What the web area adds when the logging starter is present. */
@NullMarked
package dev.tendril.web.internal.logging;

import org.jspecify.annotations.NullMarked;
