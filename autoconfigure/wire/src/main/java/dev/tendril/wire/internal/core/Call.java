package dev.tendril.wire.internal.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call from the browser, which nothing has checked yet. */
public record Call(String method, List<@Nullable Object> params) {}
