package org.earmark.evaluation;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.earmark.search.Transcript;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads and writes the file formats of NIST's keyword search evaluations. Scoring ignores channels,
 * so a hit on any channel may match an occurrence.
 */
final class NistFormats {
  private NistFormats() {}

  static Reference read(Path kwlist, Path ecf, Path rttm, Charset codePage) throws IOException {
    List<Excerpt> excerpts = new ArrayList<>();
    for (Element excerpt : elements(ecf, "excerpt")) {
      var times =
          new TextRow(
              ecf.toString(), List.of(excerpt.getAttribute("tbeg"), excerpt.getAttribute("dur")));
      excerpts.add(
          new Excerpt(
              new Span(
                  Transcript.nameOf(excerpt.getAttribute("audio_filename")),
                  times.seconds(0),
                  times.seconds(0) + times.seconds(1)),
              excerpt.getAttribute("source_type")));
    }
    Map<String, List<Keyword.Word>> bySpeaker = new TreeMap<>();
    Map<String, List<Keyword.Word>> byRecording = new TreeMap<>();
    for (TextRow row : TextRow.lines(rttm, codePage, "\\h+")) {
      if (row.cell(0).equalsIgnoreCase("LEXEME")) {
        var word =
            new Keyword.Word(
                row.cell(5).toLowerCase(Locale.ROOT),
                new Span(row.cell(1), row.seconds(3), row.seconds(3) + row.seconds(4)),
                row.cell(6).equals("frag") || row.cell(6).equals("fp"));
        if (excerpts.stream()
            .anyMatch(excerpt -> excerpt.span().containsMidpointOf(word.span(), 0))) {
          bySpeaker
              .computeIfAbsent(
                  row.cell(1) + " " + row.cell(2) + " " + row.cell(7), s -> new ArrayList<>())
              .add(word);
          byRecording.computeIfAbsent(row.cell(1), s -> new ArrayList<>()).add(word);
        }
      }
    }
    if (byRecording.isEmpty()) {
      throw new IOException(rttm + " has no LEXEME line inside the excerpts of " + ecf);
    }
    Stream.concat(bySpeaker.values().stream(), byRecording.values().stream())
        .forEach(words -> words.sort(Comparator.comparingDouble(word -> word.span().start())));
    List<Keyword> keywords = new ArrayList<>();
    for (Element keyword : elements(kwlist, "kw")) {
      Node text = keyword.getElementsByTagName("kwtext").item(0);
      if (text == null || text.getTextContent().isBlank()) {
        throw new IOException(
            kwlist + ": the keyword '" + keyword.getAttribute("kwid") + "' has no kwtext");
      }
      keywords.add(
          Keyword.in(
              bySpeaker.values(), keyword.getAttribute("kwid"), text.getTextContent().strip()));
    }
    return new Reference(
        keywords,
        Reference.utterancesOf(byRecording.values()),
        excerpts,
        byRecording,
        kwlist.toString());
  }

  /**
   * Returns a run's hits as kwslist XML. The decision is YES from a confidence of 0.5, and channels
   * are numbered from 1.
   */
  static String kwslist(Outcome run) throws IOException {
    var text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("kwslist");
      attributes(
          xml,
          "kwlist_filename",
          run.reference.source.replaceFirst("^.*[/\\\\]", ""),
          "language",
          "english",
          "system_id",
          "Earmark " + run.name);
      for (Keyword keyword : run.reference.keywords) {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("detected_kwlist");
        attributes(
            xml,
            "kwid",
            keyword.id(),
            "search_time",
            decimal(run.searchSeconds(keyword)),
            "oov_count",
            "NA");
        for (Span hit : run.hits(keyword)) {
          xml.writeCharacters("\n    ");
          xml.writeEmptyElement("kw");
          attributes(
              xml,
              "file",
              hit.recording(),
              "channel",
              Integer.toString(hit.channel() + 1),
              "tbeg",
              decimal(hit.start()),
              "dur",
              decimal(hit.end() - hit.start()));
          attributes(
              xml,
              "score",
              BigDecimal.valueOf(hit.confidence()).toPlainString(),
              "decision",
              hit.confidence() >= Metrics.DECISION_THRESHOLD ? "YES" : "NO");
        }
        xml.writeEndElement();
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IOException("the kwslist cannot be written", e);
    }
    return text + "\n";
  }

  private static void attributes(XMLStreamWriter xml, String... namesAndValues)
      throws XMLStreamException {
    for (int i = 0; i < namesAndValues.length; i += 2) {
      xml.writeAttribute(namesAndValues[i], namesAndValues[i + 1].replaceAll("\\p{Cc}", " "));
    }
  }

  private static String decimal(double seconds) {
    return String.format(Locale.ROOT, "%.3f", seconds);
  }

  /**
   * Returns the elements that have a given name. A DOCTYPE is rejected, so that the file cannot use
   * external entities to read other files.
   */
  private static List<Element> elements(Path file, String name) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      var builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      NodeList found = builder.parse(in).getElementsByTagName(name);
      if (found.getLength() == 0) {
        throw new IOException(file + " has no <" + name + "> element");
      }
      return IntStream.range(0, found.getLength()).mapToObj(n -> (Element) found.item(n)).toList();
    } catch (SAXException | ParserConfigurationException | CharConversionException e) {
      String line =
          e instanceof SAXParseException parseError ? ", line " + parseError.getLineNumber() : "";
      throw new IOException(file + line + ": not XML that can be read (" + e.getMessage() + ")", e);
    }
  }
}
