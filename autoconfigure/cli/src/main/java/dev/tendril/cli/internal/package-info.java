/** The commands. Their interface is the command line, not these classes. */
@NullMarked
package dev.tendril.cli.internal;

import org.jspecify.annotations.NullMarked;
