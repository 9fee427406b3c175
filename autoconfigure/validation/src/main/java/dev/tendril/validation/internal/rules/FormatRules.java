package dev.tendril.validation.internal.rules;

import static dev.tendril.validation.internal.Step.Phase.TYPE;
import static dev.tendril.validation.internal.Step.Phase.VALUE;

import dev.tendril.validation.internal.Check;
import dev.tendril.validation.internal.Failure;
import dev.tendril.validation.internal.Subject;
import java.io.StringReader;
import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** The rules for text of a certain form. None of them uses the network. */
public final class FormatRules {

    private static final Pattern MAILBOX = Pattern.compile(
            "[\\p{L}\\p{M}\\p{N}!#$%&'*+/=?^_`{|}~-]++(\\.[\\p{L}\\p{M}\\p{N}!#$%&'*+/=?^_`{|}~-]++)*+");
    private static final Pattern DOMAIN =
            Pattern.compile("(?i)([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\\.)++[a-z][a-z0-9-]{0,61}[a-z0-9]");
    private static final Pattern IPV4 = Pattern.compile("((25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)(\\.(?!$)|$)){4}");
    public static final Pattern UUID_TEXT = Pattern.compile("(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})");
    private static final Pattern TELEPHONE =
            Pattern.compile("(?i)(\\(?\\+?[\\d\\h()./\\p{Pd}]{7,30})(\\h*(x|ext\\.?)\\h*\\d{1,6})?");
    private static final JsonFactory JSON = new JsonFactory();

    private FormatRules() {}

    static void define(Definitions rules) {
        matching(rules, "alpha", "[\\p{L}\\p{M}]++");
        matching(rules, "alphaNum", "[\\p{L}\\p{M}\\p{Nd}]++");
        matching(rules, "alphaDash", "[\\p{L}\\p{M}\\p{Nd}_-]++");
        matching(rules, "zipCode", "\\d{5}([- ]?\\d{4})?");
        matching(rules, "ssn", "(?!000|666|9)\\d{3}[- ]?(?!00)\\d{2}[- ]?(?!0000)\\d{4}");
        rules.add("email", TYPE, text(FormatRules::isEmail));
        rules.add("ipAddress", TYPE, text(FormatRules::isIpAddress));
        rules.add("telephone", TYPE, text(FormatRules::isTelephone));
        rules.add("json", TYPE, text(FormatRules::isJson));
        rules.add("xml", TYPE, text(FormatRules::isXml));
        rules.add("uuid", TYPE, FormatRules::uuid);
        rules.add("creditCard", TYPE, FormatRules::creditCard);
        rules.add(
                "url",
                TYPE,
                0,
                Definitions.MANY,
                arguments -> url(arguments.isEmpty() ? List.of("http", "https") : arguments));
        rules.add("regex", VALUE, 1, 1, arguments -> regex(arguments.get(0)));
        rules.alias("uuid", "guid");
        rules.alias("ipAddress", "ip");
    }

    private static void matching(Definitions rules, String name, String pattern) {
        rules.add(name, TYPE, text(Pattern.compile(pattern).asMatchPredicate()));
    }

    /** A number that fits the form becomes text, so that min and max count its characters. */
    private static Check text(Predicate<String> test) {
        return subject -> {
            String text = subject.text();
            if (text == null || subject.value() instanceof Boolean || !test.test(text)) {
                return Failure.PLAIN;
            }
            return subject.has("integer") || subject.has("numeric") ? null : subject.become(text);
        };
    }

    private static Check regex(String regex) {
        try {
            Pattern pattern = Pattern.compile(regex);
            return subject -> {
                String text = subject.text();
                return Failure.unless(text != null && BoundedText.matches(pattern, text));
            };
        } catch (PatternSyntaxException ex) {
            throw new IllegalArgumentException("the pattern is malformed (" + ex.getDescription() + ")", ex);
        }
    }

    private static boolean isEmail(String text) {
        int at = text.lastIndexOf('@');
        return text.length() <= 254
                && at > 0
                && at <= 64
                && MAILBOX.matcher(text.substring(0, at)).matches()
                && DOMAIN.matcher(ascii(text.substring(at + 1))).matches();
    }

    private static String ascii(String host) {
        try {
            return IDN.toASCII(host, IDN.ALLOW_UNASSIGNED);
        } catch (IllegalArgumentException ex) {
            return "";
        }
    }

    private static Check url(List<String> schemes) {
        String starts = schemes.stream().map(scheme -> scheme + "://").collect(Collectors.joining(", "));
        return subject -> {
            String text = Objects.requireNonNullElse(subject.text(), "");
            if (schemes.stream().noneMatch(scheme -> StringUtils.startsWithIgnoreCase(text, scheme + "://"))) {
                return Failure.of("scheme", starts);
            }
            // Browsers leave these characters unescaped in the addresses that people copy.
            String[] parts = text.substring(text.indexOf("://") + 3).split("(?=[/?#])", 2);
            String rest = parts.length < 2 ? "" : parts[1].replaceAll("[|{}^\\[\\]]", "_");
            return Failure.unless(text.length() <= 8192
                    && !parts[0].matches(".*[\\s\\\\].*")
                    && hasHost("http://" + ascii(parts[0]) + rest));
        };
    }

    private static boolean hasHost(String url) {
        try {
            URI uri = new URI(url);
            return uri.getHost() != null && uri.getPort() <= 65_535;
        } catch (URISyntaxException ex) {
            return false;
        }
    }

    private static boolean isIpAddress(String text) {
        return IPV4.matcher(text).matches()
                || (text.matches("[\\p{XDigit}:.]{2,45}") && hasHost("http://[" + text + "]"));
    }

    private static boolean isTelephone(String text) {
        Matcher number = TELEPHONE.matcher(text);
        long digits = number.matches()
                ? number.group(1).chars().filter(Character::isDigit).count()
                : 0;
        return digits >= 7 && digits <= 15;
    }

    private static @Nullable Failure uuid(Subject subject) {
        String text = Objects.requireNonNullElse(subject.text(), "").replaceFirst("^\\{(.*)}$", "$1");
        return UUID_TEXT.matcher(text).matches() ? subject.become(UUID.fromString(text)) : Failure.PLAIN;
    }

    private static @Nullable Failure creditCard(Subject subject) {
        String digits = Objects.requireNonNullElse(subject.text(), "").replaceAll("[\\h-]", "");
        if (!digits.matches("(?!0+$)\\d{12,19}")) {
            return Failure.PLAIN;
        }
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            int weighted = (digits.charAt(digits.length() - 1 - i) - '0') * (1 + i % 2);
            sum += weighted / 10 + weighted % 10;
        }
        return sum % 10 == 0 ? subject.become(digits) : Failure.PLAIN;
    }

    private static boolean isJson(String text) {
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), text)) {
            return parser.nextToken() != null && parser.skipChildren().nextToken() == null;
        } catch (JacksonException ex) {
            return false;
        }
    }

    private static boolean isXml(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text));
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamConstants.DTD) {
                    return false;
                }
            }
            return true;
        } catch (XMLStreamException ex) {
            return false;
        }
    }
}
