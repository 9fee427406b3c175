package dev.tendril.demo.pages;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.Device;
import dev.tendril.wire.Action;
import dev.tendril.wire.Computed;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.List;

/** Where the user is signed in. */
@Wire
public class DeviceList extends WireComponent {

    private final AuthManager auth;

    DeviceList(AuthManager auth) {
        this.auth = auth;
    }

    @Computed
    public List<Device> devices() {
        return auth.guard("web").devices();
    }

    @Action
    public void signOutOthers() {
        auth.guard("web").logoutOthers();
        flash("status", "Your other devices are signed out.");
    }
}
