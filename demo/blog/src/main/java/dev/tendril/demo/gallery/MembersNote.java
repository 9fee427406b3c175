package dev.tendril.demo.gallery;

import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import org.springframework.security.access.prepost.PreAuthorize;

/** A whole component behind {@code @PreAuthorize}. */
@Wire(
        inline = "<p class=\"g-notice\">Members see this note, [[${#auth.user?.get('name')}]].</p>",
        refusal = "wires/members-note-refused")
@PreAuthorize("isAuthenticated()")
public class MembersNote extends WireComponent {}
