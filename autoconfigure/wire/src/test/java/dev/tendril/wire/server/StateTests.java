package dev.tendril.wire.server;

import static dev.tendril.wire.testing.Live.action;
import static dev.tendril.wire.testing.Live.map;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.Trim;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.Assert;

class StateTests {

    private final Visitor visitor = App.shared().visitor();

    enum Size {
        S,
        L {
            @Override
            public String toString() {
                return "large";
            }
        }
    }

    record Money(BigDecimal amount, Currency currency) {}

    record Range(int from, int to) {
        Range {
            Assert.isTrue(from <= to, "backwards");
        }
    }

    record Tree<T>(T value, List<Tree<T>> children) {}

    public static class Buyer {
        private String city = "Oslo";
        private final String password = "hunter2";

        public String getCity() {
            return city;
        }

        public void setCity(String city) {
            this.city = city;
        }

        public String getPassword() {
            return password;
        }
    }

    @Wire(inline = "<div><i th:text=\"${#wire.getError('qty')}\"></i></div>")
    static class Kinds extends WireComponent {
        public String text = "";
        public int qty = 3;
        public Integer optional = 1;
        public long id = Long.MAX_VALUE;
        public double ratio = 0.5;
        public boolean flag;
        public char letter = 'a';
        public BigDecimal price = new BigDecimal("10.50");
        public BigInteger huge = BigInteger.TEN.pow(30);
        public Size size = Size.L;
        public LocalDate day = LocalDate.of(2026, 2, 28);
        public LocalTime time = LocalTime.NOON;
        public LocalDateTime local = LocalDateTime.of(2026, 1, 2, 3, 4);
        public Instant instant = Instant.ofEpochSecond(1, 5);
        public ZonedDateTime zoned = ZonedDateTime.parse("2026-10-25T02:30+01:00[Europe/Oslo]");
        public YearMonth month = YearMonth.of(2026, 3);
        public Duration duration = Duration.ofMinutes(90);
        public ZoneId zone = ZoneId.of("Europe/Oslo");
        public UUID uuid = new UUID(1, 2);
        public List<String> tags = List.of("a", "b", "c");
        public List<Integer> pair = Arrays.asList(1, null);
        public List<Map<String, Integer>> lookalike = List.of(Map.of("s", 1), Map.of("s", 2));
        public Set<Size> sizes = EnumSet.allOf(Size.class);
        public SortedMap<Long, Money> costs =
                new TreeMap<>(Map.of(7L, new Money(new BigDecimal("1E+3"), Currency.getInstance("NOK"))));
        public Map<String, Integer> ordered = new LinkedHashMap<>();
        public Map<String, Buyer> byEmail = Map.of("a.b@example.com", new Buyer());
        public Buyer buyer = new Buyer();
        public Money money;
        public Range range = new Range(1, 2);
        public Tree<LocalDate> tree = new Tree<>(day, List.of(new Tree<>(day.plusDays(1), List.of())));

        @Trim
        public List<String> trimmed = List.of("");

        Kinds() {
            Stream.of("10", "2", "b", "1").forEach(key -> ordered.put(key, 0));
        }

        @Action
        public List<String> differences() throws IllegalAccessException {
            Kinds fresh = new Kinds();
            List<String> differing = new ArrayList<>();
            for (Field field : getClass().getFields()) {
                if (!field.getName().matches("buyer|byEmail") && !Objects.equals(field.get(this), field.get(fresh))) {
                    differing.add(field.getName());
                }
            }
            return differing;
        }

        @Action
        public Set<String> changed() {
            flag = true;
            return changedProperties();
        }

        @Action
        public void clear(List<String> names) {
            reset(names.toArray(String[]::new));
        }

        @Action
        public void keep(String name) {
            resetExcept(name);
        }

        @Action
        public void order(int amount) {
            qty = amount;
        }

        @Action
        public int save() {
            validateOrFail();
            return qty;
        }
    }

    @Trim
    @Wire(inline = "<div></div>")
    static class Trimming extends WireComponent {
        public String name;

        @Trim(false)
        public String password;
    }

    private Live kinds() {
        return visitor.open("/c/kinds");
    }

    @Test
    void everyKindComesBackEqual() {
        Live kinds = kinds().refresh().call("differences");

        assertThat(kinds.returned()).isEqualTo(List.of());
        assertThat(kinds.snapshot())
                .contains("\"id\":\"9223372036854775807\"", "\"price\":\"10.50\"", "\"size\":\"L\"", "\"money\":null")
                .contains("\"pair\":[[1,null],{\"s\":\"arr\"}]", "{\"10\":0,\"2\":0,\"b\":0,\"1\":0}")
                .doesNotContain("hunter2", "java.", "dev.tendril");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "qty|' 5 '|5",
                "qty|5.0|5",
                "qty|1e2|100",
                "qty|１２|12",
                "id|9007199254740993|9007199254740993",
                "price|19.90|19.90",
                "price|.5|0.5",
                "ratio|1e-3|0.001",
                "flag|on|true",
                "flag|''|false",
                "size|S|S",
                "size|''|null",
                "optional|''|null",
                "optional|' '|null",
                "day|2024-02-29|2024-02-29",
                "day|''|null",
                "time|09:30|09:30",
                "month|2027-01|2027-01",
                "local|2026-05-06T07:08|2026-05-06T07:08",
                "text|' 13E7 '|' 13E7 '",
                "text|__rm__|__rm__",
                "letter|' '|' '"
            })
    void inputConvertsToTheDeclaredType(String property, String input, String expected) {
        Live kinds = kinds().set(property, input);

        assertThat(String.valueOf(kinds.value(property))).isEqualTo(expected);
        assertThat(kinds.errors()).isEqualTo("{}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "qty|''|must be a whole number",
                "qty||must be a whole number",
                "qty|abc|must be a whole number",
                "qty|1.5|must be a whole number",
                "qty|2147483648|must be a whole number",
                "optional|1,5|must be a whole number",
                "huge|1e999999999|must be a whole number",
                "price|1e-999999999|must be a number",
                "ratio|NaN|must be a number",
                "ratio|1e399|must be a number",
                "day|2026-02-30|must be a date",
                "size|XL|must be one of the choices",
                "flag|maybe|must be true or false"
            })
    void inputThatDoesNotFitIsAFieldErrorAndStaysInTheField(String property, String input, String message) {
        Live kinds = kinds().set(property, input).call("differences");

        assertThat(kinds.errors()).isEqualTo("{\"" + property + "\":[\"" + message + "\"]}");
        assertThat(kinds.value(property)).isEqualTo(input);
        assertThat(kinds.returned()).as("what changed on the server").isEqualTo(List.of());
    }

    @Test
    void rejectedInputFailsValidationUntilItIsCorrectedSetOrReset() {
        Live rejected = kinds().set("qty", "abc").call("save");

        assertThat(rejected.returned()).isNull();
        assertThat(rejected.html()).contains("<i>must be a whole number</i>");
        assertThat(rejected.send(map("qty", "4"), List.of(action("save"))).returned())
                .isEqualTo(4);
        assertThat(rejected.set("qty", "3").errors()).isEqualTo("{}");
        assertThat(rejected.call("order", 9).html()).contains("<i></i>");
        assertThat(rejected.call("order", 9).value("qty")).isEqualTo(9);
        assertThat(rejected.call("clear", List.of("qty")).value("qty")).isEqualTo(3);
    }

    @Test
    void recordThatRefusesAValueGivesAFieldError() {
        Live kinds = kinds().set("range.from", 5).call("differences");

        assertThat(kinds.errors()).isEqualTo("{\"range.from\":[\"is not valid\"]}");
        assertThat(kinds.returned()).isEqualTo(List.of());
        assertThat(kinds.value("range")).isEqualTo(map("from", 5, "to", 2));
        assertThat(kinds.set("range.to", 9).call("save").value("range")).isEqualTo(map("from", 5, "to", 9));
        assertThat(kinds.set("range.to", 9).errors()).isEqualTo("{}");
    }

    @Test
    void listUpdatesFollowTheProtocol() {
        Live kinds = kinds();

        assertThat(kinds.set("tags.3", "x").value("tags")).isEqualTo(List.of("a", "b", "c", "x"));
        assertThat(kinds.set("tags.0", "b", "tags.1", "c", "tags.2", "__rm__").value("tags"))
                .isEqualTo(List.of("b", "c"));
        assertThat(kinds.set("tags.0", "__rm__", "tags.1", "__rm__").value("tags"))
                .isEqualTo(List.of("c"));
        assertThat(kinds.set("tags.0", "p", "tags.1", "__rm__", "tags", List.of("p", "__rm__"))
                        .value("tags"))
                .isEqualTo(List.of("p", "__rm__"));
        assertThat(kinds.set("sizes.0", "L", "sizes.1", "__rm__").value("sizes"))
                .isEqualTo(List.of("L"));
    }

    @Test
    void dottedPathsReachIntoRecordsBeansAndMaps() {
        Live kinds = kinds().set(
                        "buyer.city",
                        "Bergen",
                        "money.amount",
                        "2.50",
                        "costs.07.amount",
                        4,
                        "ordered.2",
                        "__rm__",
                        "ordered.v1.2",
                        "8",
                        "byEmail.a.b@example.com.city",
                        "Bodø",
                        "tree.children.0.value",
                        "2030-01-01");

        assertThat(kinds.value("buyer")).isEqualTo(map("city", "Bergen"));
        assertThat(kinds.value("money")).isEqualTo(map("amount", "2.50", "currency", null));
        assertThat(kinds.value("costs")).isEqualTo(map("7", map("amount", "4", "currency", "NOK")));
        assertThat(kinds.value("ordered")).hasToString("{10=0, b=0, 1=0, v1.2=8}");
        assertThat(kinds.value("byEmail")).isEqualTo(map("a.b@example.com", map("city", "Bodø")));
        assertThat(kinds.value("tree").toString()).contains("2030-01-01");
        assertThat(kinds.trySet("buyer.password", "x").statusCode()).isEqualTo(400);
        assertThat(kinds.trySet("costs.seven.amount", 1).statusCode()).isEqualTo(400);
    }

    @Test
    void resetRestoresTheInitialValues() {
        Live edited = kinds().set("qty", 9, "text", "x", "tags.0", "z");

        assertThat(edited.call("clear", List.of("qty", "tags"))
                        .call("differences")
                        .returned())
                .isEqualTo(List.of("text"));
        assertThat(edited.call("clear", List.of()).call("differences").returned())
                .isEqualTo(List.of());
        assertThat(edited.call("keep", "qty").call("differences").returned()).isEqualTo(List.of("qty"));
        assertThat(edited.tryCall("keep", "qyt").body())
                .contains("Component 'kinds' has no property 'qyt'. Did you mean 'qty'?");
    }

    @Test
    void changedPropertiesAreThoseThatDifferFromTheSnapshot() {
        Live kinds = kinds().send(map("qty", "3", "ratio", "0.50", "buyer.city", "Bergen"), List.of(action("changed")));

        assertThat(kinds.returned()).isEqualTo(List.of("flag", "buyer"));
    }

    @Test
    void trimmingIsByChoice() {
        Live trimming = visitor.open("/c/trimming").set("name", " Ada\n", "password", " x ");

        assertThat(List.of(trimming.value("name"), trimming.value("password"))).containsExactly("Ada", " x ");
        assertThat(kinds().set("trimmed.0", " a ").value("trimmed")).isEqualTo(List.of("a"));
    }
}
