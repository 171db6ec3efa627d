package org.earmark.webapp;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import org.earmark.search.Lexicon;

/** How to serve. Immutable: start from {@link #DEFAULTS}. */
public final class ServerOptions {
  /** On loopback at port 7070, with no token, no lexicon, and 30 seconds for a search. */
  public static final ServerOptions DEFAULTS =
      new ServerOptions(
          InetAddress.getLoopbackAddress(), 7070, "", () -> Lexicon.EMPTY, Duration.ofSeconds(30));

  private static final int MIN_TOKEN = 16;

  /** It is asked at each search, so that a change to a file applies at once. */
  public interface LexiconSource {
    Lexicon read() throws IOException;
  }

  final InetAddress address;
  final int port;

  /** Empty for none. */
  final String token;

  final LexiconSource lexicon;
  final Duration timeBudget;

  private ServerOptions(
      InetAddress address, int port, String token, LexiconSource lexicon, Duration timeBudget) {
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException("the port must be from 0 to 65535, not " + port);
    }
    if (token.isEmpty() && !address.isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "other machines could reach " + address.getHostAddress() + ", so it needs a token");
    }
    if (!token.isEmpty() && !token.matches("[\\w.~+/=-]{" + MIN_TOKEN + ",512}")) {
      throw new IllegalArgumentException(
          "a token is " + MIN_TOKEN + " to 512 letters, digits or signs from . ~ + / = _ -");
    }
    if (timeBudget.isNegative() || timeBudget.isZero()) {
      throw new IllegalArgumentException("the time budget must be above zero");
    }
    this.address = address;
    this.port = port;
    this.token = token;
    this.lexicon = lexicon;
    this.timeBudget = timeBudget;
  }

  /** Every request must then bring the token. Only loopback may do with an empty one. */
  public ServerOptions withAccess(InetAddress listenAt, String secret) {
    return new ServerOptions(listenAt, port, secret, lexicon, timeBudget);
  }

  /** Port 0 takes any free port. */
  public ServerOptions withPort(int number) {
    return new ServerOptions(address, number, token, lexicon, timeBudget);
  }

  public ServerOptions withLexicon(LexiconSource source) {
    return new ServerOptions(address, port, token, source, timeBudget);
  }

  public ServerOptions withTimeBudget(Duration aSearch) {
    return new ServerOptions(address, port, token, lexicon, aSearch);
  }
}
