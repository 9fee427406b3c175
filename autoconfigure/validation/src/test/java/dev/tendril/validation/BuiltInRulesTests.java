package dev.tendril.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.unit.DataSize;

class BuiltInRulesTests {

    private final RuleValidator validator = RuleValidator.builder()
            .clock(Clock.fixed(Instant.parse("2030-06-15T23:30:00Z"), ZoneId.of("Europe/Berlin")))
            .build();

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            required;            ` a `;                          a
            required;            0;                              0
            untrimmed;           ` a `;                          ` a `
            accepted;            on;                             true
            accepted;            YES;                            true
            boolean;             off;                            false
            type:boolean;        1;                              true
            integer;             ` +42 `;                        42
            integer;             5.0;                            5
            integer;             1,234,567;                      1234567
            integer;             9007199254740993;               9007199254740993
            integer;             ４２;                            42
            numeric;             1,5;                            1.5
            numeric;             1,234.50;                       1234.50
            numeric;             1.234,50;                       1234.50
            numeric;             1 234,5;                        1234.5
            numeric;             0,125;                          0.125
            float;               −.5;                            -0.5
            alpha;               Zoë;                            Zoë
            alpha;               हिन्दी;                          हिन्दी
            alpha_num;           r2d2;                           r2d2
            alphaDash;           a-b_1;                          a-b_1
            email;               `\u00a0 O'Neil+x@Example.co.uk\t`; O'Neil+x@Example.co.uk
            email;               jörg@bücher.example;            jörg@bücher.example
            url;                 HTTPS://bücher.example:8443/ä?q={a|b}#x; HTTPS://bücher.example:8443/ä?q={a|b}#x
            url:ftp;             ftp://example.com;              ftp://example.com
            guid;                {123E4567-E89B-12D3-A456-426614174000}; 123e4567-e89b-12d3-a456-426614174000
            ipaddress;           192.0.2.255;                    192.0.2.255
            ip;                  2001:db8::1;                    2001:db8::1
            json;                {"a":[1,null]};                 {"a":[1,null]}
            xml;                 <a b="1"><c/></a>;              <a b="1"><c/></a>
            creditcard;          4111 1111-1111 1111;            4111111111111111
            telephone;           +1 (202) 555-0123 ext. 4;       +1 (202) 555-0123 ext. 4
            zipcode;             01234-5678;                     01234-5678
            ssn;                 123-45-6789;                    123-45-6789
            date;                2032-02-29;                     2032-02-29
            date;                2030-1-2 9:30;                  2030-01-02T09:30
            date;                2030-01-02T09:30:00.5+02:00;    2030-01-02T09:30:00.500+02:00
            date;                25/12/2030;                     2030-12-25
            date;                12/25/2030;                     2030-12-25
            date;                3.4.2030;                       2030-04-03
            date;                March 4, 2030;                  2030-03-04
            date:yyyyMMdd;       20300304;                       2030-03-04
            usdate;              03/04/2030;                     2030-03-04
            eurodate;            03/04/2030;                     2030-04-03
            min:2|max:2;         😀😀;                            😀😀
            min:8;               00000001;                       00000001
            min:18|integer;      18;                             18
            numeric|max:1.5;     1.50;                           1.50
            size:3;              abc;                            abc
            size:2..3;           ab;                             ab
            range:5..-5;         -5;                             -5
            range:1,10|max:9;    9;                              9
            gt:1|lt:3;           2;                              2
            gte:2|lte:2;         2.0;                            2.0
            eq:2;                2.0;                            2.0
            eq:open|neq:shut;    open;                           open
            inList:a, 'b, c|d';  `b, c|d`;                       `b, c|d`
            integer|in:1,2;      02;                             2
            notInList:a,b;       c;                              c
            regex:/a|b/i|max:1;  B;                              B
            regex:(a|b)[|]|max:2; `a|`;                          `a|`
            regex:\\d{1,3};      123;                            123
            after:2030-01-01;    2030-01-02;                     2030-01-02
            dateEquals:today;    2030-06-16;                     2030-06-16
            dateEquals:2030-06-16; 2030-06-15T23:00Z;            2030-06-15T23:00Z
            before:tomorrow|after:yesterday; 2030-06-16;         2030-06-16
            beforeOrEqual:now|afterOrEqual:now; 2030-06-16T01:30; 2030-06-16T01:30
            ` required | | Min : 1 `; a;                         a
            """)
    void acceptsAndCleans(String rules, String typed, String cleaned) {
        ValidationResult result = check(rules, typed);
        assertThat(result.errors()).isEmpty();
        assertThat(result.values().get("thing")).hasToString(cleaned);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            required|email;      ` \u200b`;              is required.
            empty;               a;                      must be empty.
            notEmpty;            ` `;                    must not be empty.
            accepted;            off;                    must be accepted.
            accepted;            ;                       must be accepted.
            boolean;             maybe;                  must be yes or no.
            integer|min:1;       1.5;                    must be a whole number.
            integer;             1.000;                  has a separator that could mark thousands or decimals.
            integer;             1,000;                  has a separator that could mark thousands or decimals.
            integer;             9223372036854775808;    is too large.
            numeric;             1,234;                  has a comma that could mark thousands or decimals.
            numeric;             NaN;                    must be a number.
            numeric;             1e999999999;            must be a number.
            numeric;             1,23,4;                 must be a number.
            array;               a;                      must be a list.
            struct;              a;                      must be a group of fields.
            binary;              a;                      must be binary data.
            instanceOf:java.lang.Number; a;              must be of the type Number.
            alpha;               a1;                     may hold only letters.
            alphaNum;            a b;                    may hold only letters and digits.
            alphaDash;           a.b;                    may hold only letters, digits
            email;               a@example;              must be one e-mail address
            email;               a..b@example.com;       must be one e-mail address
            email;               a@example.com, b@example.com; must be one e-mail address
            email;               a@-example.com;         must be one e-mail address
            url;                 example.com;            must be an address that starts with one of: http://, https://
            url;                 javascript://example.com/%0Aalert(1); must be an address that starts with
            url;                 http://exa mple.com;    must be a web address
            url;                 http:///a;              must be a web address
            uuid;                1-2-3-4-5;              must be a UUID.
            ip;                  256.0.0.1;              must be an IP address.
            ip;                  1.2.3.4.;               must be an IP address.
            ip;                  1.2.3;                  must be an IP address.
            ip;                  1::2::3;                must be an IP address.
            json;                {"a":1} x;              must be JSON.
            json;                [1,;                    must be JSON.
            xml;                 <a><b></a>;             must be XML
            xml;                 <!DOCTYPE a><a/>;       must be XML with no DOCTYPE.
            creditCard;          4111111111111112;       must be a card number.
            telephone;           12-34-56;               must be a telephone number
            zipCode;             1234;                   must be a ZIP code
            ssn;                 000-45-6789;            must be a social security number
            date;                2031-02-29;             must be a real date
            date;                2030-01-01 25:00;       must be a real date
            date;                03/04/2030;             could have the day or the month first.
            date:yyyyMMdd;       20300230;               must be a real date in the form yyyyMMdd.
            usDate;              25/12/2030;             must be a real date with the month first
            euroDate;            12/25/2030;             must be a real date with the day first
            min:8;               1234;                   must have at least 8 characters.
            max:2;               abc;                    must have at most 2 characters.
            min:18|integer;      17;                     must be at least 18.
            numeric|max:1.5;     1.51;                   must be at most 1.5.
            size:3;              ab;                     must have exactly 3 characters.
            size:2..3;           abcd;                   must have 2 to 3 characters.
            range:1..10;         11;                     must be between 1 and 10.
            range:1..10;         0;                      must be between 1 and 10.
            range:1..10;         ten;                    must be a number.
            gt:1;                1;                      must be greater than 1.
            gt:1;                1,000;                  has a comma that could mark
            gte:1;               0.9;                    must not be less than 1.
            lt:1;                1;                      must be less than 1.
            lte:1;               1.1;                    must not be greater than 1.
            eq:2;                3;                      must be 2.
            neq:2;               2.0;                    must not be 2.
            inList:a,b;          A;                      must be one of: a, b.
            notInList:a,b;       a;                      must not be any of: a, b.
            regex:[a-z]+;        ab1;                    does not have the right form.
            regex:(.*a){30};     aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!; does not have the right form.
            after:today;         2030-06-16T23:59;       must be after today.
            after:today;         soon;                   must be a real date
            after:today;         03/04/2031;             could have the day or the month first.
            after:tomorow;       2040-01-01;             must be after tomorow.
            before:2030-01-01;   2030-01-01;             must be before 2030-01-01.
            beforeOrEqual:now;   2030-06-15T23:31Z;      must not be after now.
            afterOrEqual:today;  2030-06-15;             must not be before today.
            dateEquals:today;    2030-06-15;             must be the same date as today.
            file;                /a/path.png;            must be a file.
            """)
    void refusesWithOneMessageThatNamesTheFieldAndTheCause(String rules, String typed, String message) {
        ValidationResult result = check(rules, typed);
        assertThat(result.errors("thing")).singleElement().asString().startsWith("The thing field " + message);
        assertThat(result.values()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "email|min:8",
                "nullable|integer",
                "date|after:today",
                "image",
                "unique:users",
                "empty",
                "inList:a"
            })
    void anEmptyOptionalFieldPassesAsNull(String rules) {
        assertThat(check(rules, " ").values()).containsEntry("thing", null);
        assertThat(check(rules, null).values()).containsEntry("thing", null);
        ValidationResult missing = validator.validate(Map.of(), RuleSet.of("thing", rules));
        assertThat(missing.isValid()).isTrue();
        assertThat(missing.values()).isEmpty();
    }

    @Test
    void requiredWithNullableMustBeSentButMayBeEmpty() {
        assertThat(check("required|nullable", null).isValid()).isTrue();
        assertThat(validator
                        .validate(Map.of(), RuleSet.of("thing", "required|nullable"))
                        .isValid())
                .isFalse();
    }

    @Test
    void javaValuesAreTakenAsTheyAre() {
        assertThat(check("required|boolean", false).isValid()).isTrue();
        assertThat(check("min:18", 18).isValid()).isTrue();
        assertThat(check("string|min:8", 9).first("thing"))
                .contains("The thing field must have at least 8 characters.");
        assertThat(check("size:2", Set.of(1, 2)).isValid()).isTrue();
        assertThat(check("required", List.of()).isValid()).isFalse();
        assertThat(check("array|min:1", new int[0]).first("thing"))
                .contains("The thing field must have 1 or more items.");
        assertThat(check("array|inList:a,b", List.of("a", "c")).isValid()).isFalse();
        assertThat(check("inList:DAYS", ChronoUnit.DAYS).isValid()).isTrue();
        assertThat(check("date|after:now", Instant.parse("2030-06-15T23:31:00Z"))
                        .isValid())
                .isTrue();
        assertThat(check("required|binary", Optional.of(new byte[1])).isValid()).isTrue();
        assertThat(check("numeric", Double.POSITIVE_INFINITY).isValid()).isFalse();
        assertThat(check("integer", "7").value("thing", Integer.class)).contains(7);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "string",
                "integer",
                "numeric",
                "boolean",
                "alpha",
                "email",
                "url",
                "uuid",
                "ip",
                "json",
                "xml",
                "creditCard",
                "telephone",
                "zipCode",
                "ssn",
                "date",
                "date:yyyyMMdd",
                "usDate",
                "range:1..2",
                "gt:1",
                "eq:1",
                "inList:a",
                "regex:(a|b)*c",
                "after:today",
                "image",
                "fileSize:1MB",
                "accepted"
            })
    void valuesOfTheWrongShapeOrAHugeSizeAreRefusedNotThrown(String rules) {
        assertThat(check(rules, List.of("a")).isValid()).isFalse();
        assertThat(check(rules, Map.of("a", 1)).isValid()).isFalse();
        assertThatNoException().isThrownBy(() -> {
            check(rules, "a.[".repeat(200_000));
            check(rules, "a".repeat(500_000));
            check(rules, new BigDecimal("1e999999999"));
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            requird;           There is no rule 'requird'. Did you mean 'required'?
            min;               it needs an argument
            min:eight;         'eight' is not a number
            email:strict;      it takes no arguments
            range:1;           it needs two ends
            regex:[;           the pattern is malformed
            regex:a|^b;        write regex:/a|b/
            inList:'a;         does not end where it should
            after:03/04/2030;  it needs a date such as
            file|max:1024;     A file's size needs a unit
            fileSize:2;        a size needs a unit
            instanceOf:a.B;    Could not find class
            unique:users--;    is not the name of a table
            exists:users,a b;  is not the name of a column
            """)
    void aMistakeInTheRulesIsReportedWhateverWasSent(String rules, String message) {
        assertThatThrownBy(() -> validator.validate(Map.of(), RuleSet.of("items.*.thing", rules)))
                .isInstanceOf(InvalidRuleException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theBuilderHasTheSameRulesAsTheStrings() {
        Rules r = Rules.create();
        Map<String, Rules> pairs = new LinkedHashMap<>();
        pairs.put(
                "required|nullable|untrimmed|string|min:2|max:4",
                r.required().nullable().untrimmed().string().min(2).max(4));
        pairs.put("requiredIf:other,b,x", r.requiredIf("other", "b", "x"));
        pairs.put(
                "requiredUnless:other,x|notEmpty",
                r.requiredUnless("other", "x").notEmpty());
        pairs.put(
                "integer|range:1..9|gt:1|gte:3|lt:9|lte:7",
                r.integer().range(1, 9).gt(1).gte(3).lt(9).lte(7));
        pairs.put("numeric|eq:5|neq:12", r.numeric().eq(5).neq(12));
        pairs.put("size:1|size:2..3|regex:/a|b/", r.size(1).size(2, 3).regex("a|b"));
        pairs.put("inList:b,5|notInList:B", r.inList(List.of("b", 5)).notInList("B"));
        pairs.put(
                "sameAsNoCase:other|notSameAs:other|notSameAsNoCase:other",
                r.sameAsNoCase("other").notSameAs("other").notSameAsNoCase("other"));
        pairs.put("sameAs:other", r.sameAs("other"));
        pairs.put(
                "before:2030-01-01|beforeOrEqual:today|after:2040-01-01|afterOrEqual:2041-01-01|dateEquals:now",
                r.before(LocalDate.of(2030, 1, 1))
                        .beforeOrEqual("today")
                        .after("2040-01-01")
                        .afterOrEqual("2041-01-01")
                        .dateEquals("now"));
        pairs.put(
                "file|fileSize:1B|fileSize:1KB..2KB|fileType:png",
                r.file()
                        .fileSize(DataSize.ofBytes(1))
                        .fileSize(DataSize.ofKilobytes(1), DataSize.ofKilobytes(2))
                        .fileType("png"));
        pairs.put("url:ftp", r.url("ftp"));
        pairs.put("date:yyyy", r.date("yyyy"));
        pairs.put("instanceOf:java.lang.String", r.instanceOf(String.class));
        pairs.put("boolean", r.bool());
        for (String name : List.of(
                "empty",
                "accepted",
                "array",
                "map",
                "binary",
                "alpha",
                "alphaNum",
                "alphaDash",
                "email",
                "uuid",
                "ipAddress",
                "json",
                "xml",
                "creditCard",
                "telephone",
                "zipCode",
                "ssn",
                "date",
                "usDate",
                "euroDate",
                "image")) {
            pairs.put(name, (Rules)
                    ReflectionUtils.invokeMethod(ClassUtils.getMethod(Rules.class, name, new Class<?>[0]), r));
        }
        pairs.forEach((text, built) -> {
            Set<Violation> seen = new HashSet<>();
            for (Object value : List.of("", "b", "B", "?", "1", "5", "12", "2035-01-01", new byte[9])) {
                Map<String, Object> input = Map.of("thing", value, "other", "b");
                List<Violation> violations =
                        validator.validate(input, RuleSet.of("thing", built)).violations();
                assertThat(violations)
                        .as(text)
                        .isEqualTo(validator
                                .validate(input, RuleSet.of("thing", text))
                                .violations());
                seen.addAll(violations);
            }
            assertThat(seen).as(text).isNotEmpty();
        });
    }

    private ValidationResult check(String rules, Object value) {
        return validator.validate(Collections.singletonMap("thing", value), Map.of("thing", rules));
    }
}
