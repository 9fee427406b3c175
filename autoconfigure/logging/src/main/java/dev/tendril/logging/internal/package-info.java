/** Tendril's parts inside Logback and the servlet container. Not for applications. */
@NullMarked
package dev.tendril.logging.internal;

import org.jspecify.annotations.NullMarked;
