package dev.tendril.auth.internal.guard;

import dev.tendril.auth.internal.CurrentUser;
import dev.tendril.auth.internal.Events;
import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.settings.GuardPlan;
import java.time.Clock;

/** What every guard is made of, whatever its driver. */
public record GuardParts(GuardPlan plan, Users users, Logins logins, Events events, CurrentUser current, Clock clock) {}
