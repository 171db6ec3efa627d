package org.earmark.webapp.http;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.jetty.http.ByteRange;
import org.eclipse.jetty.util.IO;

/** Sends sound and video, in which a player seeks by asking for a range of bytes. */
public final class ByteRanges {
  private ByteRanges() {}

  /**
   * Sends the content, honouring a Range header with a single byte range. For several ranges or
   * another unit it sends everything, which HTTP allows.
   */
  public static void send(Request request, String type, InputStream content, long length)
      throws IOException {
    Context context = request.context();
    String rangeHeader = context.header("Range");
    var range = new ByteRange(0, length - 1);
    if (rangeHeader != null && rangeHeader.matches("bytes=(\\d{1,18}-\\d{0,18}|-\\d{1,18})")) {
      List<ByteRange> ranges = ByteRange.parse(List.of(rangeHeader), length);
      if (ranges.isEmpty()) {
        context.header("Content-Range", ByteRange.toNonSatisfiableHeaderValue(length));
        throw new HttpProblem(
            HttpStatus.RANGE_NOT_SATISFIABLE, "the content has " + length + " bytes");
      }
      range = ranges.get(0);
      context
          .status(HttpStatus.PARTIAL_CONTENT)
          .header("Content-Range", range.toHeaderValue(length));
    }
    context.contentType(type).header("Accept-Ranges", "bytes");
    context.res().setContentLengthLong(range.getLength());
    if (!request.isHead()) {
      content.skipNBytes(range.first());
      IO.copy(content, context.res().getOutputStream(), range.getLength());
    }
  }
}
