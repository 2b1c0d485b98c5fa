package biplane.emulator.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostPortTest {
    @ParameterizedTest
    @ValueSource(strings = {"lab1:7071", "127.0.0.2:1", "[::1]:65535"})
    void anAddressReadsBackAsItWasWritten(String text) {
        assertThat(HostPort.parse(text)).hasToString(text);
    }

    @Test
    void aBarePortIsOnThisMachine() {
        assertThat(HostPort.parse("7071")).isEqualTo(new HostPort(ListenConfig.LOOPBACK.host(), 7071));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "lab1", "lab1:0", "lab1:65536", "::1:80", "http://lab1:80", "[a b]:80"})
    void anythingElseIsRefused(String text) {
        assertThatThrownBy(() -> HostPort.parse(text)).hasMessageContaining("HOST:PORT");
    }
}
