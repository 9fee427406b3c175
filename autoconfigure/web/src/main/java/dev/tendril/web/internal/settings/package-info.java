/** Reading the settings. */
@NullMarked
package dev.tendril.web.internal.settings;

import org.jspecify.annotations.NullMarked;
