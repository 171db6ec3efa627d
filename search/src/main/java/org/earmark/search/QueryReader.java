package org.earmark.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.queryparser.flexible.core.nodes.FieldQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.ModifierQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.OrQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.QueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.QuotedFieldQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.SlopQueryNode;
import org.apache.lucene.queryparser.flexible.standard.nodes.RegexpQueryNode;
import org.apache.lucene.queryparser.flexible.standard.nodes.TermRangeQueryNode;

/** Turns Lucene's syntax tree into clauses, and pronounces their words. */
final class QueryReader {
  private static final int MAX_TERMS = 32;

  /**
   * A whole query.
   *
   * @param terms all that it listens for, in the order typed
   * @param fields those that its filters name
   */
  record Parsed(Clause clause, List<Clause.Spoken> terms, Set<String> fields) {}

  private final String query;
  private final Lexicon lexicon;
  private final List<Clause.Spoken> terms = new ArrayList<>();
  private final Set<String> fields = new LinkedHashSet<>();

  private QueryReader(String query, Lexicon lexicon) {
    this.query = query;
    this.lexicon = lexicon;
  }

  static Parsed read(String query, Lexicon lexicon) {
    var reader = new QueryReader(query, lexicon);
    Optional<Clause> clause = reader.all(List.of(Syntax.parse(query)));
    if (clause.isEmpty() || !listens(clause.get())) {
      throw new QueryException(
          "the query has no words to search for. Filters and NOT only narrow a search");
    }
    return new Parsed(clause.get(), reader.terms, reader.fields);
  }

  /** Whether a clause gives hits by itself. */
  static boolean listens(Clause clause) {
    return clause instanceof Clause.All all
        ? all.required().stream().anyMatch(QueryReader::listens)
        : !(clause instanceof Clause.Filter);
  }

  /** Empty for punctuation that stands alone. */
  private Optional<Clause> clause(QueryNode node) {
    if (node instanceof TermRangeQueryNode range) {
      return Optional.of(range(range));
    }
    if (node instanceof RegexpQueryNode slashes) {
      String phonemes = Syntax.unmask(slashes.getText());
      return Optional.of(
          slashes.getField().isEmpty()
              ? term("/" + phonemes + "/", false, List.of(Pronouncer.ofPhonemes(phonemes)))
              : filter(slashes.getField(), phonemes));
    }
    if (node instanceof FieldQueryNode leaf) {
      String text = Syntax.unmask(leaf.getText());
      return leaf.getField().isEmpty()
          ? spoken(text, leaf.getBegin(), !(leaf instanceof QuotedFieldQueryNode))
              .map(Clause.class::cast)
          : Optional.of(filter(leaf.getField(), text));
    }
    if (node instanceof SlopQueryNode slop && slop.getChild() instanceof FieldQueryNode words) {
      return near(words, slop.getValue());
    }
    return node instanceof OrQueryNode ? any(node.getChildren()) : all(node.getChildren());
  }

  private Optional<Clause> all(List<QueryNode> nodes) {
    List<Clause> required = new ArrayList<>();
    List<Clause> excluded = new ArrayList<>();
    for (QueryNode node : nodes) {
      boolean not =
          node instanceof ModifierQueryNode m
              && m.getModifier() == ModifierQueryNode.Modifier.MOD_NOT;
      Clause clause = clause(not ? node.getChildren().get(0) : node).orElse(null);
      if (clause instanceof Clause.Filter filter) {
        required.add(not ? new Clause.Filter(filter.condition().negate()) : filter);
      } else if (clause instanceof Clause.All inner && !not) {
        required.addAll(inner.required());
        excluded.addAll(inner.excluded());
      } else if (clause != null && !listens(clause)) {
        throw new QueryException("NOT needs words or a filter after it");
      } else if (clause != null) {
        (not ? excluded : required).add(clause);
      }
    }
    if (excluded.isEmpty() && required.stream().allMatch(Clause.Filter.class::isInstance)) {
      return conditions(required).stream().reduce(Condition::and).map(Clause.Filter::new);
    }
    return Optional.of(
        required.size() == 1 && excluded.isEmpty()
            ? required.get(0)
            : new Clause.All(required, excluded));
  }

  private Optional<Clause> any(List<QueryNode> nodes) {
    List<Clause> choices = nodes.stream().flatMap(node -> all(List.of(node)).stream()).toList();
    if (choices.stream().allMatch(Clause.Filter.class::isInstance)) {
      return conditions(choices).stream().reduce(Condition::or).map(Clause.Filter::new);
    }
    if (!choices.stream().allMatch(QueryReader::listens)) {
      throw new QueryException(
          "OR joins words with words, or filters with filters. Use brackets, as in (a OR b) NOT c");
    }
    return Optional.of(new Clause.Any(choices));
  }

  private static List<Condition> conditions(List<Clause> filters) {
    return filters.stream().map(filter -> ((Clause.Filter) filter).condition()).toList();
  }

  private Optional<Clause> near(FieldQueryNode words, int seconds) {
    if (!words.getField().isEmpty()) {
      throw Syntax.at(words.getBegin(), "nearness is for spoken words, and not for a filter");
    }
    List<Clause.Spoken> spoken = new ArrayList<>();
    for (String word : Syntax.unmask(words.getText()).split(" ", -1)) {
      spoken(word, words.getBegin(), true).ifPresent(spoken::add);
    }
    return spoken.isEmpty() ? Optional.empty() : Optional.of(new Clause.Near(spoken, seconds));
  }

  private Optional<Clause.Spoken> spoken(String text, int from, boolean bare) {
    if (bare && text.matches(".*\\p{L}\\*.*")) {
      throw Syntax.at(
          query.indexOf('*', from),
          "a star cannot be pronounced. Type the start of the word alone");
    }
    try {
      boolean silent =
          lexicon.readings(text).isEmpty()
              && Folding.words(text).isEmpty()
              && SpokenForms.of(text).isEmpty();
      return silent
          ? Optional.empty()
          : Optional.of(term(text.strip(), bare, Pronouncer.pronounce(text, lexicon)));
    } catch (SpokenForms.OtherScript e) {
      throw Syntax.at(
          Math.max(query.indexOf(e.letter(), from), from), String.valueOf(e.getMessage()));
    }
  }

  private Clause.Spoken term(String text, boolean bare, List<Reading> readings) {
    if (terms.size() == MAX_TERMS) {
      throw new QueryException(
          "the query has more than " + MAX_TERMS + " terms. Put a sentence in quotes");
    }
    terms.add(new Clause.Spoken(text, bare, readings));
    return terms.get(terms.size() - 1);
  }

  private Clause filter(CharSequence field, String value) {
    return new Clause.Filter(Conditions.matching(field(field), value));
  }

  private Clause range(TermRangeQueryNode range) {
    var low =
        new Conditions.Bound(
            Syntax.unmask(range.getLowerBound().getText()), range.isLowerInclusive());
    var high =
        new Conditions.Bound(
            Syntax.unmask(range.getUpperBound().getText()), range.isUpperInclusive());
    return new Clause.Filter(Conditions.within(field(range.getField()), low, high));
  }

  private String field(CharSequence typed) {
    String field = typed.toString().toLowerCase(Locale.ROOT);
    fields.add(field);
    return field;
  }
}
