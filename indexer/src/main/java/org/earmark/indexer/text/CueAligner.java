package org.earmark.indexer.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.foreign.ForeignSpeech;
import org.earmark.indexer.Captions;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.language.Pronouncer;
import org.earmark.language.analysis.Languages;
import org.earmark.language.analysis.Spacing;
import org.earmark.language.analysis.WordBreaks;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/**
 * Times the words of a user's captions or transcript in their own language: by their sound if they
 * can be pronounced, and otherwise by their letters. Every word is kept.
 */
public final class CueAligner {
  /** Captions run early or late. */
  private static final int SLACK_FRAMES = 2 * FrameSpan.FRAMES_PER_SECOND;

  /** A text without times is shown in cues of this many words. */
  private static final int WORDS_PER_CUE = 12;

  /** About this many cues are enough to tell whether captions fit the speech. */
  private static final int SAMPLED_CUES = 50;

  /**
   * A cue is aligned with this many of the next cue's words, or its last could take their place.
   */
  private static final int FOLLOWING_WORDS = 3;

  private static final double MIN_FITTING = 0.5;

  /** The recogniser misspells many words, and its letters seldom agree with a text by chance. */
  private static final double MIN_FITTING_LETTERS = 0.3;

  /** The letters in a second of speech, from slow Chinese to fast Russian. */
  private static final double MIN_LETTER_RATE = 2;

  private static final double MAX_LETTER_RATE = 30;

  private final List<StoredUtterance> utterances;
  private final List<String> listed;
  private final Map<Integer, ChannelAligner> channels = new TreeMap<>();
  private final FrameSpan whole;

  public CueAligner(List<StoredUtterance> utterances) {
    this(utterances, List.of());
  }

  /** With the codes of the languages that the recording's catalogue entry lists. */
  public CueAligner(List<StoredUtterance> utterances, List<String> listed) {
    this.utterances = utterances;
    this.listed = listed;
    var pronouncer = new WordPronouncer();
    utterances.stream()
        .collect(Collectors.groupingBy(stored -> stored.utterance().channel()))
        .forEach((channel, own) -> channels.put(channel, new ChannelAligner(own, pronouncer)));
    whole =
        new FrameSpan(
            0,
            utterances.stream()
                .mapToInt(stored -> stored.utterance().span().end())
                .max()
                .orElse(0));
  }

  /** As {@link #attach(Captions, String)}, without a catalogue. */
  public static List<StoredUtterance> attach(
      List<StoredUtterance> utterances, Captions captions, String source) {
    return new CueAligner(utterances).attach(captions, source);
  }

  /** The utterances with the cues' words in place of any that were supplied before. */
  public List<StoredUtterance> attach(Captions captions, String source) {
    SpokenLanguages languages = languagesOf(captions);
    Map<Utterance, List<TranscriptWord>> words = byUtterance(captions, languages);
    List<StoredUtterance> attached = new ArrayList<>();
    for (StoredUtterance stored : utterances) {
      List<TranscriptWord> own = words.get(stored.utterance());
      SpokenLanguages.Language language = languages.at(stored.utterance().span());
      attached.add(
          stored.withSupplied(
              own == null
                  ? UtteranceText.NONE
                  : new UtteranceText(source, own, false)
                      .withLanguage(language.code(), language.source())));
    }
    return attached;
  }

  /** Cues for a text without times. Empty unless it {@link #fits}. */
  public Optional<Captions> cuesOf(String text) {
    String language = new SpokenLanguages(utterances, listed, text).at(whole).code();
    if (channels.isEmpty()) {
      return Optional.empty();
    }
    ChannelAligner.Timed timed = align(text, "", language, channel -> whole, whole);
    List<TranscriptWord> words = timed.words();
    if (!fits(text, language, timed.fitting(), words.size())) {
      return Optional.empty();
    }
    List<Captions.Cue> cues = new ArrayList<>();
    for (int first = 0; first < words.size(); first += WORDS_PER_CUE) {
      List<TranscriptWord> own =
          words.subList(first, Math.min(first + WORDS_PER_CUE, words.size()));
      cues.add(
          new Captions.Cue(
              own.get(0).span().union(own.get(own.size() - 1).span()),
              Spacing.join(own.stream().map(TranscriptWord::text).toList())));
    }
    return Optional.of(new Captions(cues));
  }

  /**
   * Whether enough of the words of some captions are heard at their times. Where neither sound nor
   * a transcript can tell, the speech must seem not to be English, and be about as long as the
   * text.
   */
  public boolean fits(Captions captions) {
    SpokenLanguages languages = languagesOf(captions);
    int words = 0;
    int fitting = 0;
    int step = Math.max(1, captions.cues().size() / SAMPLED_CUES);
    for (int n = 0; n < captions.cues().size() && !channels.isEmpty(); n += step) {
      Captions.Cue cue = captions.cues().get(n);
      ChannelAligner.Timed timed =
          align(
              cue.text(),
              "",
              languages.at(cue.span()).code(),
              channel -> cue.span().widen(SLACK_FRAMES),
              cue.span());
      words += timed.words().size();
      fitting += timed.fitting();
    }
    return fits(textOf(captions), languages.at(whole).code(), fitting, words);
  }

  /** The cues' text, end to end. */
  public static String textOf(Captions captions) {
    return captions.cues().stream().map(Captions.Cue::text).collect(joining(" "));
  }

  private boolean fits(String text, String language, int fitting, int words) {
    if (words == 0) {
      return false;
    }
    if (!canPronounce(text, language)
        && utterances.stream().noneMatch(stored -> stored.recognised().isWhole())) {
      double seconds =
          channels.values().stream()
                  .mapToInt(channel -> channel.speechFrames(whole).length)
                  .max()
                  .orElse(0)
              / (double) FrameSpan.FRAMES_PER_SECOND;
      double rate = TextFolding.letters(text).length() / seconds;
      return rate >= MIN_LETTER_RATE && rate <= MAX_LETTER_RATE && seemsForeign();
    }
    return fitting >= (canPronounce(text, language) ? MIN_FITTING : MIN_FITTING_LETTERS) * words;
  }

  private boolean seemsForeign() {
    return listed.isEmpty()
        ? ForeignSpeech.bundled()
                .seconds(utterances.stream().map(StoredUtterance::utterance).toList())
            > 0
        : !listed.equals(List.of(Languages.ENGLISH));
  }

  private SpokenLanguages languagesOf(Captions captions) {
    return new SpokenLanguages(utterances, listed, textOf(captions));
  }

  private Map<Utterance, List<TranscriptWord>> byUtterance(
      Captions captions, SpokenLanguages languages) {
    Map<Utterance, List<TranscriptWord>> words = new HashMap<>();
    Map<Integer, Integer> ends = new HashMap<>();
    List<Captions.Cue> cues = captions.cues();
    for (int n = 0; n < cues.size() && !channels.isEmpty(); n++) {
      Captions.Cue cue = cues.get(n);
      FrameSpan wide = cue.span().widen(SLACK_FRAMES);
      boolean followed = n + 1 < cues.size() && cues.get(n + 1).span().start() < wide.end();
      // A cue's words come after those of the cue before it, unless that one ran past its middle.
      ChannelAligner.Timed timed =
          align(
              cue.text(),
              followed ? cues.get(n + 1).text() : "",
              languages.at(cue.span()).code(),
              channel ->
                  new FrameSpan(
                      Math.max(
                          wide.start(),
                          Math.min(ends.getOrDefault(channel, 0), cue.span().middle())),
                      wide.end()),
              cue.span());
      for (TranscriptWord word : timed.words()) {
        ends.merge(timed.channel(), word.span().end(), Math::max);
        Objects.requireNonNull(channels.get(timed.channel()))
            .holders(word.span().middle())
            .forEach(
                utterance -> words.computeIfAbsent(utterance, u -> new ArrayList<>()).add(word));
      }
    }
    return words;
  }

  /** On the channel where the most words fit, or else on that with the most speech. */
  private ChannelAligner.Timed align(
      String text,
      String following,
      String language,
      IntFunction<FrameSpan> windows,
      FrameSpan usual) {
    List<String> words = WordBreaks.split(text);
    List<String> next = WordBreaks.split(following).stream().limit(FOLLOWING_WORDS).toList();
    boolean bySound = canPronounce(text, language);
    Stream<ChannelAligner> order =
        bySound || channels.size() == 1
            ? channels.values().stream()
            : channels.values().stream()
                .sorted(Comparator.comparingInt(channel -> -channel.speechFrames(usual).length));
    return order
        .map(
            channel ->
                bySound
                    ? channel.bySound(
                        words, next, language, windows.apply(channel.channel()), usual)
                    : channel.byLetters(words, language, windows.apply(channel.channel()), usual))
        .max(Comparator.comparingInt(ChannelAligner.Timed::fitting))
        .orElseThrow();
  }

  /** Text that only counts as English, for want of a better guess, may be in any script. */
  private static boolean canPronounce(String text, String language) {
    long letters = text.codePoints().filter(Character::isLetter).count();
    long latin =
        text.codePoints()
            .filter(c -> Character.UnicodeScript.of(c) == Character.UnicodeScript.LATIN)
            .count();
    return Pronouncer.canPronounce(language)
        && (!language.equals(Languages.ENGLISH) || 2 * latin >= letters);
  }
}
