package org.earmark.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.earmark.evaluation.Reference;

/**
 * The part of a speech set on which the papers' AUC is measured: every second long keyword, and the
 * utterances in which any of those is said. One keyword's positives are the others' negatives, so
 * the papers' slow acoustic models have little speech to score.
 */
final class AucSample {
  private AucSample() {}

  /** Writes that part's tables into a folder, and reads them. */
  static Reference of(Path set, Path folder) throws IOException {
    List<String> keywords = Files.readAllLines(set.resolve("keywords.tsv"));
    List<String> occurrences = Files.readAllLines(set.resolve("occurrences.tsv"));
    List<String> utterances = Files.readAllLines(set.resolve("utterances.tsv"));
    List<String> longOnes = keywords.stream().filter(row -> row.endsWith("\tlong")).toList();
    Set<String> chosen = new HashSet<>();
    for (int n = 0; n < longOnes.size(); n += 2) {
      chosen.add(cells(longOnes.get(n)).get(0));
    }
    List<List<String>> said =
        occurrences.stream()
            .map(AucSample::cells)
            .filter(row -> chosen.contains(row.get(0)) && row.get(4).equals("true"))
            .toList();
    Files.createDirectories(folder);
    write(folder.resolve("keywords.tsv"), keywords, row -> chosen.contains(row.get(0)));
    write(folder.resolve("occurrences.tsv"), occurrences, row -> true);
    write(
        folder.resolve("utterances.tsv"),
        utterances,
        row -> said.stream().anyMatch(word -> holds(row, word)));
    return Reference.ofSet(folder, UTF_8);
  }

  private static boolean holds(List<String> utterance, List<String> occurrence) {
    if (!utterance.get(0).equals(occurrence.get(1))) {
      return false;
    }
    double middle =
        (Double.parseDouble(occurrence.get(2)) + Double.parseDouble(occurrence.get(3))) / 2;
    return Double.parseDouble(utterance.get(1)) <= middle
        && middle < Double.parseDouble(utterance.get(2));
  }

  private static void write(Path file, List<String> table, Predicate<List<String>> kept)
      throws IOException {
    Files.write(
        file,
        Stream.concat(
                Stream.of(table.get(0)),
                table.stream().skip(1).filter(row -> kept.test(cells(row))))
            .toList());
  }

  private static List<String> cells(String row) {
    return List.of(row.split("\t", -1));
  }
}
