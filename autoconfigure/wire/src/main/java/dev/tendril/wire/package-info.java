/** Live components: Java classes with Thymeleaf templates that update in the page. */
@NullMarked
package dev.tendril.wire;

import org.jspecify.annotations.NullMarked;
