package dev.tendril.web.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.internal.throttle.TrustedProxies;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.web.MockHttpServletRequest;

class ForwardedHeaderTests {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            host="a;for=192.0.2.1";for=198.51.100.7       | 198.51.100.7
            for=198.51.100.7;host="a,for=192.0.2.1"       | 198.51.100.7
            for=198.51.100.7;host="a\\",for=192.0.2.1;x=" | 198.51.100.7
            for=192.0.2.1;x=", for=198.51.100.7           | 198.51.100.7
            For="198.51.100.7:4711", for=10.0.0.2         | 198.51.100.7
            for=192.0.2.1;for=198.51.100.7                | 10.0.0.1
            """)
    void quotedTextNamesNoClient(String header, String client) {
        MockHttpServletRequest request = new MockHttpServletRequest();
        request.setRemoteAddr("10.0.0.1");
        request.addHeader("Forwarded", header);

        assertThat(new TrustedProxies(List.of("10.0.0.0/8"), "Forwarded").of(request))
                .isEqualTo(client);
    }
}
