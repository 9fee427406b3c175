package dev.tendril.test.internal;

import java.util.List;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** A component's markup as the page would have it, without the snapshots. */
public final class Markup {

    private final Document document = new Document("");
    private final @Nullable String snapshot;

    /** A nested component that comes as a stub keeps the markup that it had before. */
    Markup(String html, @Nullable Markup before) {
        document.outputSettings().prettyPrint(false);
        // In a template, a root such as <tr> parses too.
        document.appendChildren(Parser.parseFragment(html, new Element("template"), ""));
        List<Element> roots = document.getElementsByAttribute("wire:id");
        this.snapshot = roots.isEmpty() ? null : roots.get(0).attr("wire:snapshot");
        for (Element child : roots.stream().skip(1).toList()) {
            if (before != null && !child.hasAttr("wire:snapshot")) {
                before.document.getElementsByAttributeValue("wire:id", child.attr("wire:id")).stream()
                        .findFirst()
                        .ifPresent(earlier -> child.replaceWith(earlier.clone()));
            }
        }
        roots.forEach(root -> root.removeAttr("wire:snapshot").removeAttr("wire:effects"));
    }

    /** The snapshot of a first render, or null if the user was refused. */
    @Nullable
    String snapshot() {
        return snapshot;
    }

    public String html() {
        return document.html();
    }

    public String text() {
        return document.text();
    }

    /** The text of each element that a CSS selector finds. */
    public List<String> texts(String selector) {
        return document.select(selector).stream().map(Element::text).toList();
    }
}
