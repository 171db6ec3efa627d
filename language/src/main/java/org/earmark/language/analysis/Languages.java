package org.earmark.language.analysis;

import com.ibm.icu.lang.UScript;
import com.ibm.icu.util.ULocale;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.language.text.TextFolding;

/** The languages that Whisper knows, by its codes, and the names that people give them. */
public final class Languages {
  public static final String ENGLISH = "en";

  private static final List<String> CODES =
      List.of(
          ("af am ar as az ba be bg bn bo br bs ca cs cy da de el en es et eu fa fi fo fr gl gu ha haw he hi"
                  + " hr ht hu hy id is it ja jw ka kk km kn ko la lb ln lo lt lv mg mi mk ml mn mr ms mt my ne nl"
                  + " nn no oc pa pl ps pt ro ru sa sd si sk sl sn so sq sr su sv sw ta te tg th tk tl tr tt uk ur"
                  + " uz vi yi yo yue zh")
              .split(" "));

  private static final Set<String> RIGHT_TO_LEFT = Set.of("ar", "fa", "he", "ps", "sd", "ur", "yi");

  /** These are written in both Latin and Cyrillic letters. */
  private static final Set<String> TWO_SCRIPTS = Set.of("bs", "kk", "sr", "uz");

  /** Libraries' codes (ISO 639-2/B), and other names in common use. */
  private static final String OTHER_NAMES =
      "sq:alb hy:arm eu:baq my:bur zh:chi cs:cze nl:dut fr:fre ka:geo de:ger el:gre is:ice mk:mac"
          + " mi:mao ms:may fa:per ro:rum sk:slo bo:tib cy:wel zh:mandarin zh:cmn nl:flemish es:castilian"
          + " fa:farsi bn:bengali no:nb no:nob nn:nynorsk he:iw tl:fil tl:filipino";

  private static final Pattern TAG = Pattern.compile("([a-zA-Z]{2,3})[-_][-\\w]+");

  /** Holds the names, which load on first use because a search in English needs none. */
  private static final class Names {
    static final Map<String, String> CODE_BY_KEY = new HashMap<>();

    static {
      CODES.forEach(
          code ->
              names(code).forEach(name -> CODE_BY_KEY.putIfAbsent(TextFolding.key(name), code)));
    }
  }

  private Languages() {}

  /** The code for a code, a tag such as fr-CA, or a name in English or in the language itself. */
  public static Optional<String> code(String typed) {
    Matcher tag = TAG.matcher(typed.strip());
    String key = TextFolding.key(tag.matches() ? tag.group(1) : typed);
    return CODES.contains(key) ? Optional.of(key) : Optional.ofNullable(Names.CODE_BY_KEY.get(key));
  }

  /** The English name, or the code itself if it is unknown. */
  public static String name(String code) {
    return locale(code).getDisplayLanguage(ULocale.ENGLISH);
  }

  /** The codes and names by which a catalogue may call a language. */
  public static List<String> names(String code) {
    ULocale locale = locale(code);
    Stream<String> others =
        Stream.of(OTHER_NAMES.split(" "))
            .filter(pair -> pair.startsWith(code + ":"))
            .map(pair -> pair.substring(code.length() + 1));
    return Stream.concat(
            Stream.of(
                code,
                locale.getLanguage(),
                locale.getISO3Language(),
                name(code),
                locale.getDisplayLanguage(locale)),
            others)
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  /**
   * Whether the first letter of a text is of a script in which a language is written. A number fits
   * all.
   */
  public static boolean isInScriptOf(String code, String text) {
    int[] scripts = UScript.getCode(locale(code));
    return text.codePoints()
        .filter(Character::isLetter)
        .limit(1)
        .allMatch(
            letter ->
                scripts == null
                    || IntStream.of(scripts).anyMatch(script -> UScript.hasScript(letter, script))
                    || (TWO_SCRIPTS.contains(code)
                        && (UScript.hasScript(letter, UScript.LATIN)
                            || UScript.hasScript(letter, UScript.CYRILLIC))));
  }

  public static boolean isRightToLeft(String code) {
    return RIGHT_TO_LEFT.contains(code);
  }

  /** The code as a BCP 47 tag. They differ only for Javanese. */
  public static String tag(String code) {
    return code.equals("jw") ? "jv" : code;
  }

  private static ULocale locale(String code) {
    return new ULocale(tag(code));
  }
}
