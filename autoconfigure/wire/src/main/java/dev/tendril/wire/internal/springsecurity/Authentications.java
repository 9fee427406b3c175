package dev.tendril.wire.internal.springsecurity;

import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** Finds the authentication that a rule is to judge. */
final class Authentications {

    private Authentications() {}

    /** Where no filter chain has run, the visitor is anonymous. */
    static Authentication current(SecurityContextHolderStrategy contexts) {
        Authentication authentication = contexts.getContext().getAuthentication();
        return authentication != null
                ? authentication
                : new AnonymousAuthenticationToken(
                        "wire", "anonymousUser", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));
    }
}
