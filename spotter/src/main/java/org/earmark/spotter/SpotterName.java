package org.earmark.spotter;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A spotter as users name it: a method, and after it any of its switches, as in {@code sfr+kernel}.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class SpotterName {
  /** Max-alignment over all feature functions. */
  public static final SpotterName DEFAULT = parse("learned");

  /**
   * The search algorithms.
   *
   * @hidden
   */
  @Internal
  public enum Method {
    LEARNED("learned"),
    JOURNAL("journal", Switch.KERNEL),
    WORKSHOP("workshop", Switch.KERNEL),
    HMM("hmm"),
    SLIDING("sliding", Switch.LIKELIHOODS, Switch.KERNEL),
    SFR("sfr", Switch.LIKELIHOODS, Switch.KERNEL),
    DFR("dfr", Switch.LIKELIHOODS, Switch.KERNEL),
    VITERBI("viterbi", Switch.values()),
    VITERBI_EXACT("viterbi-exact", Switch.values());

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Switch> switches;

    /** Its name for users and in model files, which must never change. */
    private final String key;

    Method(String key, Switch... switches) {
      this.key = key;
      this.switches = Set.of(switches);
    }

    public boolean isDiscriminative() {
      return compareTo(HMM) < 0;
    }
  }

  /**
   * The options that may follow a method's name.
   *
   * @hidden
   */
  @Internal
  public enum Switch {
    /** The HMM's likelihoods in place of the network's confidences. */
    LIKELIHOODS("likelihoods"),
    /** The kernel classifier's confidences in place of the network's. */
    KERNEL("kernel"),
    /** No duration constraints. */
    FREE("free"),
    /** Percentile-rank scores. They suit likelihoods, which nothing else normalises. */
    RANKS("ranks");

    private final String key;

    Switch(String key) {
      this.key = key;
    }

    /** Its name in model files, which must never change. */
    String key() {
      return key;
    }
  }

  /**
   * The search algorithm.
   *
   * @hidden
   */
  @Internal public final Method method;

  private final Set<Switch> switches;

  SpotterName(Method method, Set<Switch> switches) {
    this.method = method;
    this.switches = switches;
  }

  /** Throws {@link IllegalArgumentException}, with the choices, if there is no such spotter. */
  public static SpotterName parse(String text) {
    List<String> parts = List.of(text.split("\\+", -1));
    Method method =
        find(
            List.of(Method.values()),
            m -> m.key,
            parts.get(0),
            "there is no spotter '" + parts.get(0) + "'");
    Set<Switch> switches = EnumSet.noneOf(Switch.class);
    for (String part : parts.subList(1, parts.size())) {
      switches.add(
          find(
              new TreeSet<>(method.switches),
              Switch::key,
              part,
              method.key + " cannot have '+" + part + "'"));
    }
    if (switches.containsAll(Set.of(Switch.LIKELIHOODS, Switch.KERNEL))) {
      throw new IllegalArgumentException(
          "'" + text + "' can have +likelihoods or +kernel, but not both");
    }
    return new SpotterName(method, switches);
  }

  /**
   * Whether this spotter reranks the fast pass's candidates. The others search every utterance by
   * themselves.
   */
  public boolean reranks() {
    return method.isDiscriminative() && !needsBaselines();
  }

  /** Whether it is one of the two normalised Viterbi searches. */
  public boolean isViterbi() {
    return method == Method.VITERBI || method == Method.VITERBI_EXACT;
  }

  /** Whether it reads the HMM or the kernel classifier, and not the network's confidences. */
  public boolean needsBaselines() {
    return method == Method.HMM || has(Switch.LIKELIHOODS) || has(Switch.KERNEL);
  }

  /**
   * Whether the name includes a switch.
   *
   * @hidden
   */
  @Internal
  public boolean has(Switch wanted) {
    return switches.contains(wanted);
  }

  /**
   * Returns the spotter's key in model files, shared by methods that give the same scores.
   *
   * @hidden
   */
  @Internal
  public String key() {
    Method shared =
        switch (method) {
          case SLIDING, DFR -> Method.SFR;
          case VITERBI_EXACT -> Method.VITERBI;
          default -> method;
        };
    return new SpotterName(shared, switches).toString();
  }

  /**
   * Returns the spotters that training fits, one for each key.
   *
   * @hidden
   */
  @Internal
  public static List<SpotterName> toFit() {
    List<SpotterName> names = new ArrayList<>();
    for (String name :
        List.of("learned", "journal", "journal+kernel", "workshop", "workshop+kernel", "hmm")) {
      names.add(parse(name));
    }
    for (String source : List.of("", "+likelihoods", "+kernel")) {
      names.add(parse("sfr" + source));
      Stream.of("", "+free", "+ranks", "+free+ranks")
          .forEach(rest -> names.add(parse("viterbi" + source + rest)));
    }
    return names;
  }

  private static <E> E find(
      Collection<E> choices, Function<E, String> key, String text, String problem) {
    String hint =
        choices.isEmpty()
            ? ""
            : choices.stream().map(key).collect(joining(", ", ": choose from ", ""));
    return choices.stream()
        .filter(choice -> key.apply(choice).equals(text))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(problem + hint));
  }

  @Override
  public String toString() {
    return method.key + switches.stream().map(s -> "+" + s.key()).collect(joining());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SpotterName that && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
