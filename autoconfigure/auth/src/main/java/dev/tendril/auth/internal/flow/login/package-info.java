/** A login's later life: refreshing, the list of devices and signing out. */
@NullMarked
package dev.tendril.auth.internal.flow.login;

import org.jspecify.annotations.NullMarked;
