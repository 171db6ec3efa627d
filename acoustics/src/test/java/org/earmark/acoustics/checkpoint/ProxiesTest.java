package org.earmark.acoustics.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads variables only, and connects to nothing. */
class ProxiesTest {
  private static final URI TARGET = URI.create("https://files.hub.invalid/model");

  @Test
  void theSchemeChoosesTheVariableAndLowerCaseComesFirst() throws IOException {
    var both = Map.of("http_proxy", "a:1", "https_proxy", "b:2", "HTTPS_PROXY", "c:3");
    var upper = Map.of("https_proxy", "", "HTTPS_PROXY", "http://c:3/");

    assertThat(new Proxies(both).proxyFor(TARGET)).contains(URI.create("http://b:2"));
    assertThat(new Proxies(upper).proxyFor(TARGET)).contains(URI.create("http://c:3/"));
    assertThat(new Proxies(Map.of("http_proxy", "a:1")).proxyFor(TARGET)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "*, true",
    "hub.invalid, true",
    "'other, .HUB.invalid', true",
    "*.hub.invalid, true",
    "files.hub.invalid:443, true",
    "files.hub.invalid:80, false",
    "ub.invalid, false",
    "',', false"
  })
  void exemptionsMatchWholeLabels(String list, boolean exempt) throws IOException {
    assertThat(new Proxies(Map.of("no_proxy", list)).isExempt(TARGET)).isEqualTo(exempt);
  }

  @Test
  void aBadProxyIsNamedWithoutItsPassword() {
    var proxies = new Proxies(Map.of("HTTPS_PROXY", "socks5://ann:secret@a:1"));

    assertThatThrownBy(() -> proxies.proxyFor(TARGET))
        .hasMessage("HTTPS_PROXY is not of the form http://HOST:PORT");
  }
}
