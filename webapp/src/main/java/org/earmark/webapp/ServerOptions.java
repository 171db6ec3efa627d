package org.earmark.webapp;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.earmark.search.Lexicon;

/**
 * The settings of a {@link WebServer}. Instances are immutable: start from {@link #DEFAULTS} and
 * call the {@code with} methods.
 */
public final class ServerOptions {
  /** On loopback at port 7070, with no token, no lexicon, and 30 seconds for a search. */
  public static final ServerOptions DEFAULTS =
      new ServerOptions(
          InetAddress.getLoopbackAddress(),
          7070,
          "",
          () -> Lexicon.EMPTY,
          Duration.ofSeconds(30),
          false,
          Optional.empty());

  private static final int MIN_TOKEN_LENGTH = 16;

  /**
   * Supplies the user's lexicon. It is called for each search, so that edits to a lexicon file take
   * effect at once.
   */
  public interface LexiconSource {
    Lexicon read() throws IOException;
  }

  final InetAddress address;
  final int port;

  /** The access token, or empty if none is required. */
  final String token;

  final LexiconSource lexicon;
  final Duration timeBudget;
  final boolean readOnly;
  final Optional<URI> publicAddress;

  private ServerOptions(
      InetAddress address,
      int port,
      String token,
      LexiconSource lexicon,
      Duration timeBudget,
      boolean readOnly,
      Optional<URI> publicAddress) {
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException("the port must be from 0 to 65535, not " + port);
    }
    if (token.isEmpty() && !address.isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "other machines could reach " + address.getHostAddress() + ", so it needs a token");
    }
    if (!token.isEmpty() && !token.matches("[\\w.~+/=-]{" + MIN_TOKEN_LENGTH + ",512}")) {
      throw new IllegalArgumentException(
          "a token is " + MIN_TOKEN_LENGTH + " to 512 letters, digits or signs from . ~ + / = _ -");
    }
    if (timeBudget.isNegative() || timeBudget.isZero()) {
      throw new IllegalArgumentException("the time budget must be above zero");
    }
    this.address = address;
    this.port = port;
    this.token = token;
    this.lexicon = lexicon;
    this.timeBudget = timeBudget;
    this.readOnly = readOnly;
    this.publicAddress = publicAddress;
  }

  /**
   * Sets the address to listen on, and the token that every request must carry. The token may be
   * empty only for a loopback address.
   */
  public ServerOptions withAccess(InetAddress bindAddress, String secret) {
    return new ServerOptions(
        bindAddress, port, secret, lexicon, timeBudget, readOnly, publicAddress);
  }

  /** Sets the port. Port 0 selects any free port. */
  public ServerOptions withPort(int number) {
    return new ServerOptions(address, number, token, lexicon, timeBudget, readOnly, publicAddress);
  }

  public ServerOptions withLexicon(LexiconSource source) {
    return new ServerOptions(address, port, token, source, timeBudget, readOnly, publicAddress);
  }

  public ServerOptions withTimeBudget(Duration perSearch) {
    return new ServerOptions(address, port, token, lexicon, perSearch, readOnly, publicAddress);
  }

  /**
   * Whether to refuse every request that would store something or start work, as a public reading
   * room does.
   */
  public ServerOptions withReadOnly(boolean refusesChanges) {
    return new ServerOptions(
        address, port, token, lexicon, timeBudget, refusesChanges, publicAddress);
  }

  /**
   * Sets the address at which a proxy shows this server, such as {@code
   * https://example.org/speech/}. IIIF ids and citations start with it, and requests may name its
   * host.
   */
  public ServerOptions withPublicAddress(URI url) {
    if (!String.valueOf(url.getScheme()).matches("https?")
        || url.getHost() == null
        || url.getRawUserInfo() != null
        || url.getRawQuery() != null
        || url.getRawFragment() != null) {
      throw new IllegalArgumentException(
          "the public address must be like https://example.org/speech/, not " + url);
    }
    return new ServerOptions(
        address,
        port,
        token,
        lexicon,
        timeBudget,
        readOnly,
        Optional.of(URI.create(url.toASCIIString())));
  }
}
