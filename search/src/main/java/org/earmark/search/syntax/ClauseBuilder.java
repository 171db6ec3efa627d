package org.earmark.search.syntax;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.queryparser.flexible.core.nodes.FieldQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.ModifierQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.OrQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.QueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.QuotedFieldQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.SlopQueryNode;
import org.apache.lucene.queryparser.flexible.standard.nodes.RegexpQueryNode;
import org.apache.lucene.queryparser.flexible.standard.nodes.TermRangeQueryNode;
import org.earmark.language.Expansion;
import org.earmark.language.PronunciationException;
import org.earmark.language.PronunciationVariant;
import org.earmark.language.UserLexicon;
import org.earmark.language.text.TextFolding;
import org.earmark.language.text.TextNormaliser;
import org.earmark.search.QueryException;

/** Turns Lucene's syntax tree into clauses, and pronounces their words. */
public final class ClauseBuilder {
  private static final int MAX_TERMS = 32;
  private static final Pattern LAST_WORD = Pattern.compile("(\\p{L}++)\\h++$");

  private final String query;
  private final UserLexicon lexicon;
  private final boolean inflections;
  private final List<Clause.Term> terms = new ArrayList<>();
  private final Set<String> fields = new LinkedHashSet<>();
  private int typedTerms;

  private ClauseBuilder(String query, UserLexicon lexicon, boolean inflections) {
    this.inflections = inflections;
    this.query = query;
    this.lexicon = lexicon;
  }

  /** Parses and pronounces a query. */
  public static ParsedQuery read(String query, UserLexicon lexicon) {
    return pronounce(query, QuerySyntax.parse(query), lexicon);
  }

  /** Builds the clauses of a query's syntax tree, with the pronunciations of each term. */
  public static ParsedQuery pronounce(String query, QueryNode tree, UserLexicon lexicon) {
    return pronounce(query, tree, lexicon, false);
  }

  /** The same, where each word may also stand for its inflected forms. */
  public static ParsedQuery pronounce(
      String query, QueryNode tree, UserLexicon lexicon, boolean inflections) {
    var builder = new ClauseBuilder(query, lexicon, inflections);
    Optional<Clause> clause;
    try {
      clause = builder.and(List.of(tree));
    } catch (PronunciationException e) {
      throw new QueryException(String.valueOf(e.getMessage()));
    }
    if (clause.isEmpty() || !hasTerms(clause.get())) {
      throw new QueryException(
          "the query has no words to search for. Filters and NOT only narrow a search");
    }
    return new ParsedQuery(query, clause.get(), builder.terms, builder.fields);
  }

  /** Whether a clause gives hits by itself. */
  static boolean hasTerms(Clause clause) {
    return clause instanceof Clause.And and
        ? and.required().stream().anyMatch(ClauseBuilder::hasTerms)
        : !(clause instanceof Clause.Filter);
  }

  /** Builds a node's clause, or returns empty if the node is only punctuation. */
  private Optional<Clause> clause(QueryNode node) {
    if (node instanceof TermRangeQueryNode range) {
      return Optional.of(range(range));
    }
    if (node instanceof RegexpQueryNode slashes) {
      String phonemes = QuerySyntax.unmask(slashes.getText());
      return Optional.of(
          slashes.getField().isEmpty() ? phonemes(phonemes) : filter(slashes.getField(), phonemes));
    }
    if (node instanceof FieldQueryNode leaf) {
      String text = QuerySyntax.unmask(leaf.getText());
      return leaf.getField().isEmpty()
          ? spoken(text, leaf.getBegin(), !(leaf instanceof QuotedFieldQueryNode))
          : Optional.of(filter(leaf.getField(), text));
    }
    if (node instanceof SlopQueryNode slop && slop.getChild() instanceof FieldQueryNode words) {
      return near(words, slop.getValue());
    }
    return node instanceof OrQueryNode ? or(node.getChildren()) : and(node.getChildren());
  }

  private Optional<Clause> and(List<QueryNode> nodes) {
    List<Clause> required = new ArrayList<>();
    List<Clause> excluded = new ArrayList<>();
    for (QueryNode node : nodes) {
      boolean not =
          node instanceof ModifierQueryNode m
              && m.getModifier() == ModifierQueryNode.Modifier.MOD_NOT;
      Clause clause = clause(not ? node.getChildren().get(0) : node).orElse(null);
      if (clause instanceof Clause.Filter filter) {
        required.add(not ? new Clause.Filter(filter.condition().negate()) : filter);
      } else if (clause instanceof Clause.And inner && !not) {
        required.addAll(inner.required());
        excluded.addAll(inner.excluded());
      } else if (clause != null && !hasTerms(clause)) {
        throw new QueryException("NOT needs words or a filter after it");
      } else if (clause != null) {
        (not ? excluded : required).add(clause);
      }
    }
    if (excluded.isEmpty() && required.stream().allMatch(Clause.Filter.class::isInstance)) {
      return conditions(required).stream().reduce(FilterCondition::and).map(Clause.Filter::new);
    }
    return Optional.of(
        required.size() == 1 && excluded.isEmpty()
            ? required.get(0)
            : new Clause.And(required, excluded));
  }

  private Optional<Clause> or(List<QueryNode> nodes) {
    List<Clause> choices = nodes.stream().flatMap(node -> and(List.of(node)).stream()).toList();
    if (choices.stream().allMatch(Clause.Filter.class::isInstance)) {
      return conditions(choices).stream().reduce(FilterCondition::or).map(Clause.Filter::new);
    }
    if (!choices.stream().allMatch(ClauseBuilder::hasTerms)) {
      throw new QueryException(
          "OR joins words with words, or filters with filters. Use brackets, as in (a OR b) NOT c");
    }
    return Optional.of(new Clause.Or(choices));
  }

  private static List<FilterCondition> conditions(List<Clause> filters) {
    return filters.stream().map(filter -> ((Clause.Filter) filter).condition()).toList();
  }

  private Optional<Clause> near(FieldQueryNode words, int seconds) {
    if (!words.getField().isEmpty()) {
      throw QuerySyntax.at(words.getBegin(), "nearness is for spoken words, and not for a filter");
    }
    List<Clause> spoken = new ArrayList<>();
    for (String word : QuerySyntax.unmask(words.getText()).split(" ", -1)) {
      spoken(word, words.getBegin(), true).ifPresent(spoken::add);
    }
    return spoken.isEmpty() ? Optional.empty() : Optional.of(new Clause.Near(spoken, seconds));
  }

  private Optional<Clause> spoken(String text, int from, boolean bare) {
    if (bare && text.matches(".*(\\p{L}\\*|\\*\\p{L}).*") && !Expansion.isPrefix(text)) {
      throw QuerySyntax.at(
          query.indexOf('*', from), "a star stands only for the end of a word, as in immigra*");
    }
    try {
      if (lexicon.entriesFor(text).isEmpty()
          && TextFolding.words(text).isEmpty()
          && TextNormaliser.of(text).isEmpty()) {
        return Optional.empty();
      }
      Expansion expansion = Expansion.of(text, bare ? wordBefore(from) : "", lexicon, inflections);
      countTerm();
      List<Clause> choices = new ArrayList<>();
      for (Expansion.Choice choice : expansion.choices()) {
        choices.add(
            term(choice.text(), bare, choice.variants(), choices.isEmpty() ? text.strip() : ""));
      }
      List<String> notes = notes(text.strip(), expansion);
      return Optional.of(
          choices.size() == 1 && expansion.prefix().isEmpty() && notes.isEmpty()
              ? choices.get(0)
              : new Clause.Or(choices, expansion.prefix(), notes));
    } catch (TextNormaliser.NonLatinLetterException e) {
      countTerm();
      return Optional.of(term(text.strip(), bare, List.of(), text.strip()));
    }
  }

  /** The word that was typed just before an offset, or nothing. */
  private String wordBefore(int offset) {
    Matcher word = LAST_WORD.matcher(query).region(0, Math.min(offset, query.length()));
    return word.find() ? word.group(1) : "";
  }

  private static List<String> notes(String text, Expansion expansion) {
    List<String> notes = new ArrayList<>();
    if (!expansion.complete()) {
      notes.add(
          "'"
              + text
              + "' stands for too many words, so only the "
              + expansion.choices().size()
              + " likeliest were searched for. "
              + (text.contains("*") ? "Type more letters." : "Use a shorter phrase."));
    }
    for (String start : expansion.unlisted()) {
      notes.add(
          "No word in the dictionary starts with '"
              + start
              + "', so some words may be missed."
              + " Type a whole word, or add it to a lexicon.");
    }
    return notes;
  }

  /** Counts a term as it was typed, however many words it stands for. */
  private void countTerm() {
    if (++typedTerms > MAX_TERMS) {
      throw new QueryException(
          "the query has more than " + MAX_TERMS + " terms. Put a sentence in quotes");
    }
  }

  private Clause phonemes(String names) {
    countTerm();
    String text = "/" + names + "/";
    return term(text, false, List.of(PronunciationVariant.ofPhonemes(names)), text);
  }

  private Clause.Term term(
      String text, boolean bare, List<PronunciationVariant> variants, String typed) {
    terms.add(new Clause.Term(text, bare, variants, typed));
    return terms.get(terms.size() - 1);
  }

  private Clause filter(CharSequence field, String value) {
    return new Clause.Filter(FieldFilters.matching(field, value, fields));
  }

  private Clause range(TermRangeQueryNode range) {
    var low =
        new FieldFilters.Bound(
            QuerySyntax.unmask(range.getLowerBound().getText()), range.isLowerInclusive());
    var high =
        new FieldFilters.Bound(
            QuerySyntax.unmask(range.getUpperBound().getText()), range.isUpperInclusive());
    return new Clause.Filter(FieldFilters.within(field(range.getField()), low, high));
  }

  private String field(CharSequence typed) {
    String field = typed.toString().toLowerCase(Locale.ROOT);
    fields.add(field);
    return field;
  }
}
