package org.earmark.search.syntax;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.queryparser.flexible.core.nodes.FieldQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.FieldableNode;
import org.apache.lucene.queryparser.flexible.core.nodes.ModifierQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.OrQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.QueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.QuotedFieldQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.SlopQueryNode;
import org.apache.lucene.queryparser.flexible.core.nodes.TextableQueryNode;
import org.apache.lucene.queryparser.flexible.standard.nodes.TermRangeQueryNode;
import org.earmark.indexer.format.RecordingFields;
import org.earmark.language.text.TextFolding;

/**
 * A query of filters alone, which chooses recordings. A word without a field is looked for at the
 * start of any word of the name or the title, and a phrase in quotes as whole words.
 *
 * @param condition empty if every recording passes
 * @param fields those that it names
 */
public record RecordingFilter(
    String text, Optional<FilterCondition> condition, Set<String> fields) {
  private static final List<String> SEARCHED = List.of(RecordingFields.PATH, "title");

  /** Throws {@link org.earmark.search.QueryException} if the text is neither blank nor a query. */
  public static RecordingFilter parse(String text) {
    Set<String> fields = new LinkedHashSet<>();
    return new RecordingFilter(
        text,
        text.isBlank() ? Optional.empty() : condition(QuerySyntax.parse(text), fields),
        fields);
  }

  /** Passes the recordings whose name holds some text, in which no character is special. */
  public static FilterCondition nameContaining(String text) {
    return new FilterCondition.Field(
        RecordingFields.PATH, new FieldQueries(RecordingFields.PATH).containing(text), List.of());
  }

  /** Throws if it names an unknown field. The message lists the known fields. */
  public void requireFields(Collection<String> known) {
    ParsedQuery.requireFields(text, fields, known);
  }

  /** Returns empty for a node that is only punctuation. */
  private static Optional<FilterCondition> condition(QueryNode node, Set<String> fields) {
    if (node instanceof TermRangeQueryNode range) {
      return Optional.of(
          FieldFilters.within(
              field(range.getField(), fields),
              new FieldFilters.Bound(
                  QuerySyntax.unmask(range.getLowerBound().getText()), range.isLowerInclusive()),
              new FieldFilters.Bound(
                  QuerySyntax.unmask(range.getUpperBound().getText()), range.isUpperInclusive())));
    }
    if (node instanceof FieldableNode leaf && node instanceof TextableQueryNode value) {
      String text = QuerySyntax.unmask(value.getText());
      return leaf.getField().isEmpty()
          ? words(text, node instanceof QuotedFieldQueryNode)
          : Optional.of(FieldFilters.matching(leaf.getField(), text, fields));
    }
    if (node instanceof SlopQueryNode slop && slop.getChild() instanceof FieldQueryNode words) {
      throw QuerySyntax.at(words.getBegin(), "nearness is for spoken words, and not for a filter");
    }
    boolean not =
        node instanceof ModifierQueryNode modifier
            && modifier.getModifier() == ModifierQueryNode.Modifier.MOD_NOT;
    return node.getChildren().stream()
        .flatMap(child -> condition(child, fields).stream())
        .reduce(node instanceof OrQueryNode ? FilterCondition::or : FilterCondition::and)
        .map(whole -> not ? whole.negate() : whole);
  }

  private static Optional<FilterCondition> words(String text, boolean quoted) {
    if (TextFolding.words(text).isEmpty()) {
      return Optional.empty();
    }
    return SEARCHED.stream()
        .map(FieldQueries::new)
        .<FilterCondition>map(
            values ->
                new FilterCondition.Field(
                    values.field(),
                    quoted ? values.phrase(text) : values.wordsStarting(text),
                    List.of()))
        .reduce(FilterCondition::or);
  }

  private static String field(CharSequence typed, Set<String> fields) {
    String field = typed.toString().toLowerCase(Locale.ROOT);
    fields.add(field);
    return field;
  }
}
