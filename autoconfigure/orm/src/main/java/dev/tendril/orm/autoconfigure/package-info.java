/** Auto-configuration for the ORM. */
@NullMarked
package dev.tendril.orm.autoconfigure;

import org.jspecify.annotations.NullMarked;
