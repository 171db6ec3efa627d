package org.earmark.webapp.routes;

import io.javalin.http.Context;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.earmark.search.Library;
import org.earmark.search.filter.RecordingPage;
import org.earmark.webapp.http.Request;

/**
 * Collects and serves metrics for Prometheus. Labels hold only a route's pattern and the status,
 * and never a query or a file name.
 */
public final class PrometheusMetrics {
  private final Library library;
  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Histogram requests =
      Histogram.builder()
          .name("earmark_request_seconds")
          .help("Time to answer a request")
          .labelNames("route", "status")
          .classicOnly()
          .withoutExemplars()
          .register(registry);
  private final Gauge recordings = gauge("earmark_recordings", "Recordings in the index");
  private final Gauge seconds = gauge("earmark_audio_seconds", "Their length");
  private final Gauge failures = gauge("earmark_failed_files", "Files that could not be indexed");

  public PrometheusMetrics(Library library) {
    this.library = library;
  }

  public void observe(String route, Context context, double elapsedSeconds) {
    requests.labelValues(route, Integer.toString(context.statusCode())).observe(elapsedSeconds);
  }

  void send(Request request) throws IOException {
    RecordingPage all = library.page(LibraryRoutes.TOTALS);
    recordings.set(all.total());
    seconds.set(all.seconds());
    failures.set(library.failures().size());
    var text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, registry.scrape());
    request
        .context()
        .contentType(PrometheusTextFormatWriter.CONTENT_TYPE)
        .result(text.toByteArray());
  }

  private Gauge gauge(String name, String help) {
    return Gauge.builder().name(name).help(help).withoutExemplars().register(registry);
  }
}
