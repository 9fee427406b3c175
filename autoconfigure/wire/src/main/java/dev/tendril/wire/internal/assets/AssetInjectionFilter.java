package dev.tendril.wire.internal.assets;

import dev.tendril.wire.internal.core.Exchange;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.filter.OncePerRequestFilter;

/** Gives the client and the components' assets to the HTML pages that turn out to need them. */
public final class AssetInjectionFilter extends OncePerRequestFilter {

    private final PageAssets assets;

    public AssetInjectionFilter(PageAssets assets) {
        this.assets = assets;
    }

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (request.getDispatcherType() == DispatcherType.ERROR) {
            request.removeAttribute(PageNeeds.class.getName());
        }
        HeldPage page = new HeldPage(new Exchange(request, response), assets);
        boolean completed = false;
        try {
            chain.doFilter(request, page);
            completed = true;
        } finally {
            page.finish(completed);
        }
    }
}
