package dev.tendril.demo.pages;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.Device;
import dev.tendril.wire.Action;
import dev.tendril.wire.Computed;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.List;
import ua_parser.Parser;

/** Where the user is signed in. */
@Wire
public class DeviceList extends WireComponent {

    private static final String UNKNOWN = "Other";
    private static final Parser USER_AGENTS = new Parser();

    private final AuthManager auth;

    DeviceList(AuthManager auth) {
        this.auth = auth;
    }

    @Computed
    public List<Device> devices() {
        return auth.guard("web").devices();
    }

    /** Such as "Firefox on Windows". */
    public String nameOf(Device device) {
        String browser = USER_AGENTS.parseUserAgent(device.userAgent()).family;
        String system = USER_AGENTS.parseOS(device.userAgent()).family;
        return (browser.equals(UNKNOWN) ? "An unknown device" : browser)
                + (system.equals(UNKNOWN) ? "" : " on " + system);
    }

    @Action
    public void signOutOthers() {
        auth.guard("web").logoutOthers();
        flash("status", "Your other devices are signed out.");
    }
}
