package dev.tendril.web.internal;

import java.io.StringWriter;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Writes a JSON tree as XML in the manner of RFC 9457: members are elements, and items are {@code i} elements. */
public final class XmlText {

    private static final Pattern NAME = Pattern.compile("(?!(?i)xml)[A-Za-z_][\\w.-]*");
    private static final Pattern FORBIDDEN =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private XmlText() {}

    public static String of(String root, @Nullable String namespace, JsonNode tree) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            start(xml, root);
            if (namespace != null) {
                xml.writeDefaultNamespace(namespace);
            }
            content(xml, tree);
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException ex) {
            throw new IllegalStateException("Cannot write XML", ex);
        }
        return text.toString();
    }

    private static void content(XMLStreamWriter xml, JsonNode node) throws XMLStreamException {
        if (node.isObject()) {
            for (Map.Entry<String, JsonNode> member : node.properties()) {
                start(xml, member.getKey());
                content(xml, member.getValue());
            }
        } else if (node.isArray()) {
            for (JsonNode item : node) {
                start(xml, "i");
                content(xml, item);
            }
        } else if (!node.isNull()) {
            xml.writeCharacters(legal(node.asString()));
        }
        xml.writeEndElement();
    }

    /** A key that is no XML name, as a user's may be, goes into an attribute. */
    private static void start(XMLStreamWriter xml, String name) throws XMLStreamException {
        if (NAME.matcher(name).matches()) {
            xml.writeStartElement(name);
        } else {
            xml.writeStartElement("entry");
            xml.writeAttribute("key", legal(name));
        }
    }

    private static String legal(String text) {
        return FORBIDDEN.matcher(text).replaceAll("\uFFFD");
    }
}
