/** The bound on what guests leave in sessions. */
@NullMarked
package dev.tendril.web.internal.session;

import org.jspecify.annotations.NullMarked;
