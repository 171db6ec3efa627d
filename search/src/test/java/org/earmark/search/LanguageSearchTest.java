package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.recogniser.SecondPass;
import org.earmark.acoustics.recogniser.TimedWord;
import org.earmark.acoustics.recogniser.Transcription;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.transcription.Engine;
import org.earmark.indexer.transcription.ScriptedEngine;
import org.earmark.indexer.transcription.Transcriber;
import org.earmark.indexer.transcription.TranscriptionListener;
import org.earmark.language.Pronouncer;
import org.earmark.language.UserLexicon;
import org.earmark.search.filter.RecordingQuery;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.SpotterModel;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Searches copies of one recording whose second pass is scripted in several languages. */
class LanguageSearchTest {
  private static final SearchOptions LIKELY = SearchOptions.DEFAULTS.withMinConfidence(0.5);

  /** Each word lasts 0.3 seconds, from 0.3 on. */
  private static final Map<String, String> SCRIPTS =
      Map.of(
          "ru",
          "Мы видели Ёлку, и читали книги в Москве.",
          "ja",
          "私は 東 京都庁 で 働いて います。",
          "th",
          "ฉันกิน ข้าวผัด ทุกวัน",
          "ar",
          "ذَهَبَ أَحْمَدُ إلى المدرسة اليوم",
          "pl",
          "To jest żółta łódź Wałęsy.",
          "es",
          "Mister John Dáshwud tenía 1984 años",
          "en",
          "And John Dashwood had then leisure");

  @TempDir static Path folder;
  private static SpeechIndex index;

  @BeforeAll
  static void transcribeOneCopyInEachLanguage() throws IOException {
    Path audio = Files.createDirectory(folder.resolve("audio"));
    for (String name :
        Stream.concat(SCRIPTS.keySet().stream(), Stream.of("untranscribed")).toList()) {
      Files.copy(Sounds.DASHWOOD, audio.resolve(name + ".flac"));
    }
    Path table =
        Files.writeString(
            folder.resolve("catalogue.csv"), "file,language\nuntranscribed.flac,Welsh\n");
    var indexer = new Indexer(folder.resolve("index")).withMetadata(table);
    indexer.index(List.of(audio), 1, new IndexListener() {});
    for (Map.Entry<String, String> script : SCRIPTS.entrySet()) {
      try (var transcriber =
          new Transcriber(indexer.access(), new Saying(script.getKey(), script.getValue()))) {
        transcriber.transcribe(
            recording -> recording.name().endsWith(script.getKey() + ".flac"),
            false,
            new TranscriptionListener() {});
      }
    }
    index = SpeechIndex.open(folder.resolve("index"));
  }

  @AfterAll
  static void close() throws IOException {
    index.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ЕЛКУ | ru | Ёлку
      "читали книги" | ru | читали книги
      моск* | ru | Москве
      "читали кни*" | ru | читали книги
      東京 | ja | 東京
      都庁で働いて | ja | 都庁で働いて
      "東京 都庁" | ja | 東京都庁
      กินข้าว | th | กินข้าว
      احمد | ar | أَحْمَدُ
      المدرسه | ar | المدرسة
      żół* | pl | żółta
      """)
  void aQueryInAnyScriptFindsItsWords(String query, String language, String written)
      throws IOException {
    assertThat(search(query, LIKELY).hits())
        .singleElement()
        .satisfies(
            hit -> {
              Hit.Match match = hit.excerpt().matches().get(0);
              assertThat(hit.excerpt().language()).isEqualTo(language);
              assertThat(hit.context().substring(match.start(), match.end())).isEqualTo(written);
              assertThat(match.differs()).isFalse();
            });
  }

  @Test
  void aHitHasTheTimeOfItsCharactersAndASentenceWithoutSpaces() throws IOException {
    Hit hit = search("東京", LIKELY).hits().get(0);

    assertThat(hit.context()).isEqualTo("私は東京都庁で働いています。");
    assertThat(hit.startSeconds()).isCloseTo(0.6, within(0.01));
    assertThat(hit.endSeconds()).isCloseTo(1.0, within(0.01));
    assertThat(hit.terms().get(0).pronunciation()).isEqualTo(Pronunciation.NONE);
  }

  @Test
  void aMisspeltWordIsFoundWithLessConfidence() throws IOException {
    SearchOptions any = SearchOptions.DEFAULTS.withMinConfidence(0);
    Hit near = search("читале", any).hits().get(0);

    assertThat(near.excerpt().matches().get(0).differs()).isTrue();
    assertThat(near.confidence()).isLessThan(search("читали", any).hits().get(0).confidence());
  }

  @Test
  void inflectionsAreFoundByTheLanguagesStemmer() throws IOException {
    assertThat(search("книгами", LIKELY).hits()).isEmpty();
    assertThat(search("книгами", LIKELY.withInflections(true)).hits()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      книги видели | ru
      книги NOT видели |
      книги NOT собака | ru
      книги OR 東京 | ja ru
      "книги видели"~2 | ru
      (книги OR 東京) language:Japanese | ja
      (книги OR 東京) -language:ja | ru
      (книги OR 東京) (language:rus OR path:ja) | ja ru
      leisure language:en | en
      leisure language:Welsh | untranscribed
      leisure language:cy | untranscribed
      leisure language="Welsh" | untranscribed
      leisure language:Wel* | untranscribed
      """)
  void operatorsAndFiltersWorkAsInEnglish(String query, String recordings) throws IOException {
    assertThat(
            search(query, LIKELY).hits().stream()
                .map(hit -> stem(hit.recording()))
                .sorted()
                .collect(Collectors.joining(" ")))
        .isEqualTo(recordings == null ? "" : recordings);
  }

  @Test
  void hitsAreCountedByLanguageWithFiltersThatSelectThem() throws IOException {
    String query = "(книги OR видели OR 東京 OR leisure) -language:es -language:pl";
    List<Answer.Facet> facets =
        search(query, LIKELY.withFacets(List.of("language"))).counts().facets().get("language");

    assertThat(facets)
        .map(facet -> facet.value() + " " + facet.count())
        .containsExactly("Russian 2", "English 1", "Japanese 1", "Welsh 1");
    for (Answer.Facet facet : facets) {
      assertThat(search(query + " " + facet.filter(), LIKELY).hits()).hasSize(facet.count());
    }
  }

  @Test
  void theLibraryIsFilteredByLanguageToo() throws IOException {
    assertThat(
            new Searcher(index)
                .page(
                    new RecordingQuery(
                        "language:th OR language:Welsh", "", RecordingQuery.NAME, false, 0, 10))
                .recordings())
        .map(LanguageSearchTest::stem)
        .containsExactly("th", "untranscribed");
  }

  @Test
  void anAnswerSaysWhatWasMatchedByTextAloneAndWhatHasNoText() throws IOException {
    assertThat(search("книги", LIKELY).warnings())
        .hasSize(2)
        .satisfiesExactly(
            first -> assertThat(first).contains("'книги'", "text alone"),
            second ->
                assertThat(second)
                    .matches("Some speech \\(\\d s\\) has no text yet.*earmark transcribe.*"));
    assertThat(search("книги path:untranscribed", LIKELY).warnings())
        .singleElement()
        .asString()
        .startsWith("Nothing can match 'книги'")
        .contains("earmark transcribe");
    assertThat(search("книги language:en", LIKELY).warnings())
        .last()
        .asString()
        .contains("all in English", "--language");
    assertThat(search("żółt* language:pl", LIKELY).warnings())
        .singleElement()
        .asString()
        .startsWith("In Polish speech, a word with a star");
    assertThat(search("leisure language:en", LIKELY).warnings()).isEmpty();
  }

  @Test
  void phonemesAndNamesAreHeardInALanguageWithoutPronunciations() throws IOException {
    SearchOptions any = SearchOptions.DEFAULTS.withMinConfidence(0.05);

    assertThat(search("/D AE SH W UH D/ language:ru", any).hits().get(0).startSeconds())
        .isCloseTo(1, within(0.1));
    assertThat(search("dashwood language:ru", any).hits().get(0).startSeconds())
        .isCloseTo(1, within(0.1));
  }

  @Test
  void aQueryIsPronouncedInTheLanguageOfTheSpeechWithTheAccentsOfItsText() throws IOException {
    Answer answer = search("tenia language:es", SearchOptions.DEFAULTS.withMinConfidence(0));

    assertThat(answer.pronunciations()).map(Answer.Way::language).containsOnly("es");
    assertThat(answer.pronunciations().get(0).pronunciation())
        .isEqualTo(
            Pronouncer.pronounce("tenía", "", UserLexicon.EMPTY, "es").get(0).pronunciation());
    assertThat(answer.hits().get(0).terms().get(0).pronunciation().length()).isPositive();
    assertThat(answer.warnings()).isEmpty();
  }

  @Test
  void onlyANameIsAlsoTriedInTheOtherLanguagesInEnglishSpeech() throws IOException {
    assertThat(search("Guijarro language:en", LIKELY).pronunciations())
        .map(Answer.Way::language)
        .contains("en", "es");
    assertThat(search("Ghirlandaio language:en", LIKELY).pronunciations())
        .map(Answer.Way::language)
        .contains("en", "it");
    assertThat(search("water language:en", LIKELY).pronunciations())
        .map(Answer.Way::language)
        .containsOnly("en");
    assertThat(search("1984 language:pl", LIKELY).pronunciations()).isEmpty();
  }

  @Test
  void aLuceneQueryFindsTheSameHits() throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      assertThat(
              new SpokenQuery("книги OR 東京", snapshot.spotter(), LIKELY)
                  .occurrences(snapshot.searcher()))
          .map(SpokenQuery.Occurrence::confidence)
          .hasSize(2)
          .isEqualTo(search("книги OR 東京", LIKELY).hits().stream().map(Hit::confidence).toList());
    }
  }

  private static String stem(Recording recording) {
    return recording.name().replaceAll(".*/|\\.flac", "");
  }

  private static Answer search(String query, SearchOptions options) throws IOException {
    return new Searcher(index).search(query, options);
  }

  /** Hears one sentence in a language. */
  private record Saying(String language, String sentence) implements Engine {
    @Override
    public String label() {
      return "script";
    }

    @Override
    public String networkId() {
      return ScriptedEngine.NETWORK;
    }

    @Override
    public Optional<SpotterModel> spotter() {
      return Optional.empty();
    }

    @Override
    public void run(SecondPass.Source source, SecondPass.Sink sink) throws IOException {
      List<TimedWord> words = new ArrayList<>();
      for (String word : sentence.split(" ", -1)) {
        words.add(new TimedWord(word, new FrameSpan(15, 30).shift(15 * words.size()), 0.9));
      }
      for (var next = source.next(); next.isPresent(); next = source.next()) {
        sink.done(
            next.get(),
            next.get().utterances().stream()
                .map(utterance -> new Transcription(utterance, words, false, language))
                .toList());
      }
    }

    @Override
    public void close() {}
  }
}
