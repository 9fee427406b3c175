package dev.tendril.auth.promises;

import dev.tendril.web.middleware.UseMiddleware;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.time.Duration;
import java.util.Optional;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.CacheControl;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;

/** The routes of the app that every configuration serves. */
@EnableAutoConfiguration
@Import({ClubRoutes.Pages.class, ClubRoutes.MinutesController.class})
class ClubRoutes {

    @Bean
    static RoleHierarchy hierarchy() {
        return RoleHierarchyImpl.fromHierarchy("ROLE_chair > ROLE_member\nROLE_member > ROLE_author");
    }

    /** Serves requests itself, as Jersey's filter does. */
    @Bean
    FilterRegistrationBean<Filter> serving() {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
            if (((HttpServletRequest) request).getRequestURI().endsWith("/members/filtered")) {
                response.getWriter().write("by the filter");
            } else {
                chain.doFilter(request, response);
            }
        });
        registration.setOrder(0);
        return registration;
    }

    @RestController
    static class Pages {

        @RequestMapping({"/who", "/*/who", "/*/*/who", "/*/*/*/who"})
        String who(HttpServletRequest request) {
            return request.getUserPrincipal() == null ? "guest" : "member";
        }

        @GetMapping("/open/page")
        ModelAndView page() {
            return new ModelAndView("club");
        }

        @GetMapping("/*/asset")
        ResponseEntity<String> asset() {
            return ResponseEntity.ok()
                    .cacheControl(CacheControl.maxAge(Duration.ofDays(365)).cachePublic())
                    .body("asset");
        }

        @GetMapping("/members/note")
        String note(HttpSession session, @RequestParam Optional<String> keep) {
            keep.ifPresent(text -> session.setAttribute("note", text));
            return String.valueOf(session.getAttribute("note"));
        }

        @GetMapping("/members/leave")
        void leave(HttpSession session) {
            session.invalidate();
        }
    }

    @RestController
    interface Minutes {

        @GetMapping("/open/minutes")
        String read();
    }

    @UseMiddleware("role:chair")
    static class MinutesController implements Minutes {

        @Override
        @PreAuthorize("permitAll()")
        public String read() {
            return "minutes";
        }
    }
}
