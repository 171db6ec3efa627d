package org.earmark.acoustics.checkpoint;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The proxy that {@code https_proxy}, {@code http_proxy} and {@code no_proxy} choose, in lower case
 * or else in upper case. Where they name none, Java's own proxy properties apply.
 */
final class Proxies {
  /** Java's default value forbids a password for a proxy that tunnels HTTPS. */
  private static final String DISABLED_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";

  private static final int DEFAULT_PORT = 80;

  private final Map<String, String> environment;

  Proxies(Map<String, String> environment) {
    this.environment = environment;
  }

  /** A connection that has not connected yet. */
  HttpURLConnection open(URI target) throws IOException {
    if (isExempt(target)) {
      return (HttpURLConnection) target.toURL().openConnection(Proxy.NO_PROXY);
    }
    Optional<URI> named = proxyFor(target);
    if (named.isEmpty()) {
      return (HttpURLConnection) target.toURL().openConnection();
    }
    URI proxy = named.get();
    if (proxy.getUserInfo() != null && System.getProperty(DISABLED_SCHEMES) == null) {
      System.setProperty(DISABLED_SCHEMES, "");
    }
    var address =
        InetSocketAddress.createUnresolved(
            proxy.getHost(), proxy.getPort() < 0 ? DEFAULT_PORT : proxy.getPort());
    var connection =
        (HttpURLConnection) target.toURL().openConnection(new Proxy(Proxy.Type.HTTP, address));
    if (proxy.getUserInfo() != null) {
      connection.setAuthenticator(authenticator(proxy.getUserInfo()));
    }
    return connection;
  }

  Optional<URI> proxyFor(URI target) throws IOException {
    String name = target.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
    Optional<String> value = variable(name);
    if (value.isEmpty()) {
      return Optional.empty();
    }
    // The value may hold a password, so no message quotes it.
    String problem = name.toUpperCase(Locale.ROOT) + " is not of the form http://HOST:PORT";
    try {
      var proxy = new URI(value.get().contains("://") ? value.get() : "http://" + value.get());
      if (!"http".equalsIgnoreCase(proxy.getScheme())
          || proxy.getHost() == null
          || proxy.getPort() > Character.MAX_VALUE) {
        throw new IOException(problem);
      }
      return Optional.of(proxy);
    } catch (URISyntaxException e) {
      throw new IOException(problem + ": " + e.getReason());
    }
  }

  /** An entry is {@code *}, or a host or a domain, with or without a port. */
  boolean isExempt(URI target) throws IOException {
    String host = target.getHost().toLowerCase(Locale.ROOT);
    int port = target.getPort() < 0 ? target.toURL().getDefaultPort() : target.getPort();
    return Arrays.stream(variable("no_proxy").orElse("").split("[,\\s]+", -1))
        .map(entry -> entry.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", ""))
        .map(entry -> entry.replaceFirst(":" + port + "$", ""))
        .filter(entry -> !entry.isEmpty())
        .anyMatch(
            entry ->
                entry.equals("*")
                    || host.equals(entry)
                    || host.equals("[" + entry + "]")
                    || host.endsWith("." + entry));
  }

  private Optional<String> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(key -> environment.getOrDefault(key, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  private static Authenticator authenticator(String userInfo) {
    String[] parts = userInfo.split(":", 2);
    char[] password = (parts.length > 1 ? parts[1] : "").toCharArray();
    return new Authenticator() {
      @Override
      protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        return getRequestorType() == RequestorType.PROXY
            ? new PasswordAuthentication(parts[0], password)
            : null;
      }
    };
  }
}
