package org.earmark.indexer.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * The visible sheets of an {@code .xlsx} file.
 *
 * @param grids by the sheets' names, in their order
 * @param notes what was left out
 */
record Workbook(Map<String, Grid> grids, List<String> notes) {
  private static final int MAX_UNPACKED_BYTES = 150_000_000;
  private static final int MAX_ROWS = 1 << 20;
  private static final int MAX_CELLS = 20_000_000;
  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final byte[] OLE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

  private static final class TooLargeException extends IOException {
    private static final long serialVersionUID = 1;

    TooLargeException(String message) {
      super(message);
    }
  }

  /** Whether a file is a spreadsheet and not text, by its first bytes. */
  static boolean isWorkbook(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(ZIP.length);
      if (Arrays.equals(start, OLE)) {
        throw new IOException(
            file
                + " is an old .xls workbook, or has a password. Save it as .xlsx without one, or as CSV");
      }
      return Arrays.equals(start, ZIP);
    }
  }

  static Workbook read(Path file) throws IOException {
    try {
      var plain = new ByteArrayOutputStream();
      boolean styled = rewrite(file, plain);
      try (var book =
          new ReadableWorkbook(
              new ByteArrayInputStream(plain.toByteArray()), new ReadingOptions(styled, true))) {
        var read = new Workbook(new LinkedHashMap<>(), new ArrayList<>());
        for (var sheet :
            book.getSheets().filter(s -> s.getVisibility() == SheetVisibility.VISIBLE).toList()) {
          try (Stream<Row> rows = sheet.openStream()) {
            read.add(sheet.getName(), rows.iterator(), book.isDate1904());
          }
        }
        return read;
      }
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged file by many kinds of unchecked exception.
      throw new IOException(
          file
              + (e instanceof TooLargeException
                  ? " is too large for a table: " + e.getMessage()
                  : " is damaged, or is not an .xlsx workbook")
              + ". Save it as .xlsx or as CSV",
          e);
    }
  }

  private void add(String name, Iterator<Row> stored, boolean from1904) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    List<String> withoutValue = new ArrayList<>();
    long cells = 0;
    while (stored.hasNext()) {
      Row row = stored.next();
      while (rows.size() < Math.min(row.getRowNum() - 1, MAX_ROWS)) {
        rows.add(List.of());
      }
      List<String> texts = row.stream().map(cell -> CellText.of(cell, from1904)).toList();
      int width = texts.size();
      while (width > 0 && texts.get(width - 1).isEmpty()) {
        width--;
      }
      rows.add(List.copyOf(texts.subList(0, width)));
      cells += width;
      if (cells > MAX_CELLS) {
        throw new TooLargeException("a sheet has over " + MAX_CELLS + " cells");
      }
      row.stream()
          .filter(cell -> cell != null && CellText.lacksValue(cell))
          .forEach(cell -> withoutValue.add(cell.getAddress().toString()));
    }
    if (!withoutValue.isEmpty()) {
      notes.add(
          "errors and formulas without a result, such as "
              + withoutValue.get(0)
              + " of sheet '"
              + name
              + "', are read as empty");
    }
    grids.put(name, new Grid(rows, 0, "", false));
  }

  /**
   * Copies a workbook within a limit of size, and mends what the library cannot read: Strict Open
   * XML's name for relationships, and dates that are stored as ISO text. Returns whether it has
   * styles.
   */
  private static boolean rewrite(Path file, OutputStream copy) throws IOException {
    boolean styled = false;
    int room = MAX_UNPACKED_BYTES;
    try (ZipFile zip = ZipFile.builder().setPath(file).get();
        var out = new ZipOutputStream(copy)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        String name = entry.getName().toLowerCase(Locale.ROOT);
        if (name.endsWith(".xml") || name.endsWith(".rels")) {
          styled |= name.matches("xl/styles\\d*\\.xml");
          byte[] xml;
          try (InputStream in = zip.getInputStream(entry)) {
            xml = in.readNBytes(room);
          }
          room -= xml.length;
          if (room == 0) {
            throw new TooLargeException(
                "it unpacks to over " + MAX_UNPACKED_BYTES / 1_000_000 + " MB");
          }
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(
              new String(xml, ISO_8859_1)
                  .replace(
                      "http://purl.oclc.org/ooxml/officeDocument/relationships\"",
                      "http://schemas.openxmlformats.org/officeDocument/2006/relationships\"")
                  .replaceAll("(<(?:\\w+:)?c [^<>]*)\\bt=\"d\"", "$1t=\"str\"")
                  .getBytes(ISO_8859_1));
        }
      }
    }
    return styled;
  }
}
