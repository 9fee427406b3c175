package dev.tendril.wire.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mistakes that show at the first render. Those that stop start-up are with the auto-configuration's tests. */
class MistakeTests {

    private final Visitor visitor = App.shared().visitor();

    public static class Node {
        public Node next;
    }

    /** Renders the markup that a test gives it. */
    @Wire(inline = "[(${markup})]")
    static class Raw extends WireComponent {
        public String markup;
        public int count;
        public Node node;
        public Map<String, String> labels;

        @Action
        public void save() {}

        @Action
        public void count() {}

        @Action
        public void set() {}

        @Action
        public void loop() {
            node = new Node();
            node.next = node;
        }

        @Action
        public void subclass() {
            node = new Node() {};
        }

        @Action
        public Object thread() {
            return Thread.currentThread();
        }
    }

    @Wire(inline = "<div><wire:component th:each=\"i : ${ {1, 2} }\" name=\"counter\"/></div>")
    static class Unkeyed extends WireComponent {}

    @Wire(inline = "<div><wire:component th:each=\"i : ${ {1, 2, 1} }\" name=\"counter\" th:key=\"${i}\"/></div>")
    static class SameKey extends WireComponent {}

    @Wire(inline = "<wire:component name=\"counter\"/>")
    static class Hollow extends WireComponent {}

    @Wire(inline = "<div><wire:component name=\"endless\"/></div>")
    static class Endless extends WireComponent {}

    @Wire(inline = "<div><b th:if=\"${false}\" th:text=\"${cuont}\"></b></div>")
    static class Misread extends WireComponent {
        public int count;
    }

    @Wire(inline = """
            <div th:with="half=${count / 2}, none=${null}" x-text="`${browser}`">
              <b th:each="n, loop : ${ {1} }" th:text="${n + half} + ${loop.index} + ${none} + ${T(java.lang.Math).abs(1)}"></b>
              <i th:each="m : ${ {1} }" th:if="${not mStat.odd and param.x == null}">[[${m}]]</i>
            </div>""")
    static class WellRead extends WireComponent {
        public int count;
    }

    @Wire
    static class Homeless extends WireComponent {}

    private HttpResponse<String> render(String markup) {
        return visitor.get("/c/raw?p.markup=" + URLEncoder.encode(markup, StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                     | renders no root element. Wrap the whole template in one element
            just text <!-- <p></p> -->             | renders no root element
            <p></p><ul></ul>                       | renders more than one root element: <p>, then <ul>. Wrap
            <div></div><div></div>                 | renders more than one root element
            <div></div> tail                       | renders text outside its root element
            <div><div></div>                       | does not close its root element
            <a wire:click="svae"></a>              | has no action 'svae', which wire:click names. Did you mean 'save'?
            <a wire:keydown.enter="nope(1)"></a>   | has no action 'nope'
            <a wire:poll.5s="markup"></a>          | has no action 'markup'
            <input wire:model.live="cuont">        | has no property 'cuont', which wire:model.live names. Did you mean 'count'?
            <input wire:model="node.nxet">         | has no property 'node.nxet', which wire:model names. Did you mean 'next'?
            <a wire:show="!opne"></a>              | has no property 'opne'
            <a wire:click="$set('cuont', 1)"></a>  | has no property 'cuont'
            <a wire:target="save, svae"></a>       | has no action or property 'svae'
            <a wire:click="count"></a>             | has an action 'count' that a property or a member of $wire hides
            <a wire:click="set"></a>               | has an action 'set' that a property or a member of $wire hides
            """)
    void markupMistakeNamesTheComponentAndTheFix(String markup, String message) {
        assertThat(render(markup).body()).contains("Component 'raw' " + message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFF<p></p>\r\n",
                "<INPUT wire:model=count>",
                "<a wire:click='$parent.other' wire:key='x' wire:confirm='Sure?'></a>",
                "<a wire:click='count++' wire:target='save(1, 2), node.next' wire:poll></a>",
                "<input wire:model='labels.a.b'>",
                "<p wire:sortable='any'>wire:click=\"nope\"</p>"
            })
    void soundMarkupPasses(String markup) {
        HttpResponse<String> page = render(markup);

        assertThat(page.statusCode()).as(page.body()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            unkeyed             | Give each its own, as in th:key=
            same-key            | Component 'same-key' renders two 'counter' children with the key '1'.
            hollow              | Component 'hollow' renders another component as its root element.
            endless             | Component 'endless' is nested more than 32 deep.
            misread             | Component 'misread' has no property 'cuont', which its template reads. Did you mean 'count'?
            homeless            | Component 'homeless' needs a template that does not exist
            countr              | There is no component 'countr'. Did you mean 'counter'?
            counter?p.count=abc | Component 'counter' needs int for the mount parameter 'count'
            hooked              | Component 'hooked' needs int for the mount parameter 'start', but got none.
            """)
    void mountMistakeNamesTheComponentAndTheFix(String page, String message) {
        assertThat(visitor.get("/c/" + page).body()).contains(message);
    }

    @Test
    void variablesThatTheTemplateDeclaresAreNoMistake() {
        assertThat(visitor.open("/c/well-read").html()).contains("<b>");
    }

    @Test
    void valueThatCannotTravelIsNamed() {
        Live raw = visitor.components(render("<div></div>").body()).get(0);

        assertThat(raw.tryCall("loop").body())
                .contains("Property 'node' of component 'raw' cannot travel", "refers to itself");
        assertThat(raw.tryCall("subclass").body()).contains("would come back as its declared type, Node");
        assertThat(raw.tryCall("thread").body())
                .contains("A return value in component 'raw' cannot travel", "Thread is no record");
        assertThat(raw.trySet("markup", "<p></p>").body()).contains("changed its root element from <div> to <p>");
    }
}
