package dev.tendril.auth.internal.assembly;

import dev.tendril.auth.ApiKeys;
import dev.tendril.auth.AuthResult;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.Device;
import dev.tendril.auth.Guard;
import dev.tendril.auth.TwoFactor;
import dev.tendril.auth.UserAccounts;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.flow.password.PasswordSignIn;
import dev.tendril.auth.internal.flow.twofactor.TwoFactorSignIn;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.store.Transactions;
import dev.tendril.auth.provider.Account;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The public face of a guard. Each method goes to its logins, or to the way in that it belongs to. */
record ComposedGuard(BaseGuard base) implements Guard {

    @Override
    public String name() {
        return base.name();
    }

    @Override
    public AuthResult attempt(Map<String, ?> credentials) {
        return base.part(PasswordSignIn.class).attempt(credentials);
    }

    @Override
    public void confirmPassword(String password) {
        base.part(PasswordSignIn.class).confirm(password);
    }

    @Override
    public UserAccounts accounts() {
        return base.part(UserAccounts.class);
    }

    @Override
    public AuthUser verifyTwoFactor(String code) {
        return base.part(TwoFactorSignIn.class).verify(code);
    }

    @Override
    public TwoFactor twoFactor() {
        return base.part(TwoFactor.class);
    }

    @Override
    public ApiKeys apiKeys() {
        return base.part(ApiKeys.class);
    }

    @Override
    public AuthResult login(Object userId, boolean remember) {
        return base.login(userId, remember);
    }

    @Override
    public Optional<AuthUser> user() {
        return base.identity().map(Identity::user);
    }

    @Override
    public Optional<AuthUser> user(String accessToken) {
        return base.verify(accessToken).map(Identity::user);
    }

    @Override
    public Optional<AuthUser> find(Object userId) {
        return base.users().current(userId.toString()).map(Account::user);
    }

    @Override
    public AuthResult refresh(String refreshToken) {
        return base.refresh(refreshToken);
    }

    @Override
    public AuthResult refresh() {
        return base.refresh();
    }

    @Override
    public void logout() {
        revoking(base::logout);
    }

    @Override
    public boolean logout(String token) {
        return Transactions.revokeNowOrAfterwards(() -> base.logout(token));
    }

    @Override
    public void logoutAll() {
        revoking(() -> base.logoutAll(base.require().userId()));
    }

    @Override
    public void logoutAll(Object userId) {
        revoking(() -> base.logoutAll(userId));
    }

    @Override
    public void logoutOthers() {
        revoking(() -> keepOnly(base.require()));
    }

    @Override
    public void logoutOthers(String accessToken) {
        revoking(() -> keepOnly(base.verify(accessToken).orElseThrow(base::unauthenticated)));
    }

    @Override
    public List<Device> devices() {
        return base.devices(base.require().userId());
    }

    @Override
    public List<Device> devices(Object userId) {
        return base.devices(userId);
    }

    @Override
    public boolean revoke(String deviceId) {
        return Transactions.revokeNowOrAfterwards(
                () -> base.revoke(base.require().userId(), deviceId));
    }

    @Override
    public boolean revoke(Object userId, String deviceId) {
        return Transactions.revokeNowOrAfterwards(() -> base.revoke(userId, deviceId));
    }

    @Override
    public String toString() {
        return "Guard[" + name() + "]";
    }

    private static void revoking(Runnable revocation) {
        Transactions.revokeNowOrAfterwards(() -> {
            revocation.run();
            return true;
        });
    }

    private void keepOnly(Identity identity) {
        base.logoutOthers(
                identity.userId(), Stream.ofNullable(identity.loginId()).toList(), "logout_others");
    }
}
