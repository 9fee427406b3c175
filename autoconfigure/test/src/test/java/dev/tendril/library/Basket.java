package dev.tendril.library;

import dev.tendril.wire.Action;
import dev.tendril.wire.Computed;
import dev.tendril.wire.Locked;
import dev.tendril.wire.On;
import dev.tendril.wire.QueryString;
import dev.tendril.wire.Upload;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import jakarta.validation.constraints.NotBlank;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.security.access.prepost.PreAuthorize;

@Wire(inline = """
        <form>
          <h1 th:classappend="${open ? 'open' : ''}">[[${owner}]]'s basket of [[${total}]]</h1>
          <ul><li th:each="title : ${titles}" th:text="${title}"></li></ul>
          <p th:text="${#auth.user?.get('email')}"></p> <wire:component name="stamp"/>
        </form>""")
class Basket extends WireComponent {

    @Locked
    public String owner = "Nobody";

    @NotBlank
    @QueryString("q")
    public String draft = "";

    public List<String> titles = new ArrayList<>();
    public Map<LocalDate, Loan> loans = new LinkedHashMap<>();
    public boolean open;
    public Upload cover;
    public List<Upload> scans = List.of();

    record Loan(long days) {}

    @Override
    protected boolean onSecure(Map<String, ?> params) {
        return !owner.equals("Banned") && !titles.contains("Forbidden");
    }

    @Computed
    int total() {
        return titles.size();
    }

    @Action
    public int add() {
        validateOrFail();
        titles.add(draft);
        dispatch("added", Map.of("title", draft));
        reset("draft");
        return computed("total");
    }

    @On("donated")
    void donated(String title) {
        titles.add(title);
    }

    @Action
    public void checkOut() {
        flash("status", "Lent");
        redirect("/loans");
    }

    @Action
    public void export(boolean fail) {
        stream("log", "old");
        stream("log", "<1>", true);
        stream("log", " 2");
        if (fail) {
            throw new IllegalStateException("Out of paper");
        }
        download("titles.txt", new byte[] {65});
    }

    @Action
    @PreAuthorize("hasRole('librarian')")
    public void waive() {
        owner = "The library";
    }

    @Wire(inline = "<b>stamped</b>")
    static class Stamp extends WireComponent {}

    @Wire(inline = "<tr><td>[[${book.title}]] [[${note}]]</td></tr>")
    static class BookRow extends WireComponent {
        public Book book;

        @QueryString
        public String note = "";
    }
}
