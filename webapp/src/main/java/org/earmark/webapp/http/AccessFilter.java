package org.earmark.webapp.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.net.URI;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sets the security headers and checks the Host header, the Origin header and the access token,
 * before any route handles the request.
 *
 * @param publicAddress where a proxy shows this server, if one does
 */
public record AccessFilter(String token, Optional<URI> publicAddress) {
  private static final String COOKIE = "earmark_token";

  /**
   * The loopback host names. Any other name could belong to a foreign site that resolves its name
   * to the server's address (DNS rebinding).
   */
  private static final Pattern OWN_HOST =
      Pattern.compile(
          "(localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

  public void check(Context context) {
    context.header(
        "Content-Security-Policy", "default-src 'self'; base-uri 'none'; frame-ancestors 'none'");
    context.header("X-Content-Type-Options", "nosniff");
    context.header("Cross-Origin-Resource-Policy", "same-origin");
    String host = String.valueOf(context.host());
    publicAddress.ifPresent(
        address ->
            context.attribute(Request.PUBLIC_ADDRESS, address.toString().replaceFirst("/+$", "")));
    // A foreign site cannot know the token, so any host name is safe when a token is required.
    if (token.isEmpty() && !OWN_HOST.matcher(host).matches() && !isPublic("//" + host)) {
      throw new HttpProblem(
          HttpStatus.FORBIDDEN, "without a token, this server answers only to localhost");
    }
    String origin = context.header("Origin");
    if (origin != null
        && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)
        && !isPublic(origin)) {
      throw new HttpProblem(
          HttpStatus.FORBIDDEN, "this server does not answer pages from other sites");
    }
    if (!token.isEmpty()) {
      requireToken(context);
    }
  }

  /** Whether an origin, whose scheme may be left out, is that of the public address. */
  private boolean isPublic(String origin) {
    return publicAddress.stream()
        .anyMatch(
            address -> {
              String own = address.getScheme() + "://" + address.getRawAuthority();
              String given = origin.startsWith("//") ? address.getScheme() + ":" + origin : origin;
              String defaultPort = address.getScheme().equals("https") ? ":443$" : ":80$";
              return own.replaceFirst(defaultPort, "")
                  .equalsIgnoreCase(given.replaceFirst(defaultPort, ""));
            });
  }

  private void requireToken(Context context) {
    String typed = context.queryParam("token");
    if (context.path().equals("/") && typed != null && isToken(typed.replace(' ', '+'))) {
      // Store the token in a cookie, and redirect to remove it from the address bar.
      context.header("Set-Cookie", COOKIE + "=" + token + "; Path=/; HttpOnly; SameSite=Lax");
      String others =
          Stream.of(String.valueOf(context.queryString()).split("&", -1))
              .filter(pair -> !pair.startsWith("token="))
              .collect(Collectors.joining("&"));
      context.redirect(others.isEmpty() ? "./" : "./?" + others, HttpStatus.SEE_OTHER);
      context.skipRemainingHandlers();
      return;
    }
    String header =
        String.valueOf(context.header("Authorization")).replaceFirst("(?i)^Bearer ", "");
    if (!isToken(header) && !isToken(context.cookie(COOKIE))) {
      context.header("WWW-Authenticate", "Bearer");
      throw new HttpProblem(
          HttpStatus.UNAUTHORIZED,
          "open /?token=TOKEN once, or send the header Authorization: Bearer TOKEN");
    }
  }

  private boolean isToken(@Nullable String given) {
    return given != null && MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8));
  }
}
