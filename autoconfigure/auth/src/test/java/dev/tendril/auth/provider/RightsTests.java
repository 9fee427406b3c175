package dev.tendril.auth.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.RunningApp;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RightsTests {

    private final RunningApp app = RunningApp.shared();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a, b.c                             | a;b.c
            ["a", "b,c"]                       | a;b,c
            {"a": false, "b": true, "c": null} | b
            {"a": "false", "b": 0, "c": 1}     | c
            {"a": {"b": true}}                 | ``
            [{"name": "a", "granted": false}]  | ``
            ["a", false, null]                 | a
            {a,"b c",NULL}                     | a;b c
            [a, post:edit]                     | a;post:edit
            "a","b"                            | a;b
            scope=read, post:1                 | post:1;scope=read
            {a: false}                         | ``
            {a=false, b=true}                  | ``
            {"a": false                        | ``
            a:1:{s:5:"admin";b:0;}             | ``
            """)
    void onlyWhatAColumnPlainlyGrantsIsGranted(String stored, String granted) {
        Person ada = app.person();
        app.change(ada, "roles", stored);

        assertThat(String.join(
                        ";", app.guard("web").find(ada.id()).orElseThrow().roles()))
                .isEqualTo(granted);
    }
}
