/** The mock data language. Start from {@link dev.tendril.mock.Mocks}. */
@NullMarked
package dev.tendril.mock;

import org.jspecify.annotations.NullMarked;
