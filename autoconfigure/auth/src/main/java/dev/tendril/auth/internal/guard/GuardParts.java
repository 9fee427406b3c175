package dev.tendril.auth.internal.guard;

import dev.tendril.auth.internal.CurrentUser;
import dev.tendril.auth.internal.Events;
import dev.tendril.auth.internal.flow.apikey.StoredApiKeys;
import dev.tendril.auth.internal.flow.password.PasswordSignIn;
import dev.tendril.auth.internal.flow.twofactor.SecondFactors;
import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.settings.GuardPlan;
import java.time.Clock;

/** What every guard is made of, whatever its driver. */
public record GuardParts(
        GuardPlan plan,
        Users users,
        Logins logins,
        PasswordSignIn passwords,
        SecondFactors factors,
        StoredApiKeys keys,
        Events events,
        CurrentUser current,
        Clock clock) {}
