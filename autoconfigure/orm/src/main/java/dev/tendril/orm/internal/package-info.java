/** What Tendril knows of each entity class. Not for applications. */
@NullMarked
package dev.tendril.orm.internal;

import org.jspecify.annotations.NullMarked;
