package org.earmark.webapp.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Sets the security headers and checks the Host header, the Origin header and the access token,
 * before any route handles the request.
 */
public record AccessFilter(String token) {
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
    // A foreign site cannot know the token, so any host name is safe when a token is required.
    if (token.isEmpty() && !OWN_HOST.matcher(host).matches()) {
      throw new HttpProblem(
          HttpStatus.FORBIDDEN, "without a token, this server answers only to localhost");
    }
    String origin = context.header("Origin");
    if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
      throw new HttpProblem(
          HttpStatus.FORBIDDEN, "this server does not answer pages from other sites");
    }
    if (!token.isEmpty()) {
      requireToken(context);
    }
  }

  private void requireToken(Context context) {
    String typed = context.queryParam("token");
    if (context.path().equals("/") && typed != null && isToken(typed.replace(' ', '+'))) {
      // Store the token in a cookie, and redirect to remove it from the address bar.
      context.header("Set-Cookie", COOKIE + "=" + token + "; Path=/; HttpOnly; SameSite=Lax");
      context.redirect("./", HttpStatus.SEE_OTHER);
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
