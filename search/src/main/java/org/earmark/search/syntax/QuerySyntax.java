package org.earmark.search.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.queryparser.flexible.core.QueryNodeParseException;
import org.apache.lucene.queryparser.flexible.core.nodes.QueryNode;
import org.apache.lucene.queryparser.flexible.standard.parser.ParseException;
import org.apache.lucene.queryparser.flexible.standard.parser.StandardSyntaxParser;
import org.earmark.search.QueryException;

/**
 * Parses Lucene's query syntax, tolerating the punctuation of ordinary text.
 *
 * <p>Lucene treats the punctuation in "help!", "and/or" and "10:30" as operators. A special
 * character that is not in an operator's position is therefore masked with a private-use character
 * during parsing. Unlike escaping, this preserves character offsets for error messages.
 */
public final class QuerySyntax {
  private static final int MAX_CHARACTERS = 1000;
  private static final int MAX_DEPTH = 16;
  private static final char MASK = '\uE000';
  private static final String SIGNS = "+-!():^@<>=[]{}~\\/";
  private static final String AT_START = "(?<![^\\s(+-])";

  private static final Pattern OPERATOR =
      Pattern.compile(
          "(?<quoted>\"[^\"]*\")(~\\d{1,5}(?![^\\s)]))?"
              + "|"
              + AT_START
              + "(?!fn:)(?<field>[\\p{L}_][\\p{L}\\p{N}_]*+(?:[.-][\\p{L}\\p{N}_]++)*+)"
              + "(:[\\[{](?<range>[^\\]}]*)[\\]}]|=(?<exact>\"(?:[^\"\\\\]++|\\\\.)*+\")|:(?=\\S)|[<>]=?(?=\\S))"
              + "|"
              + AT_START
              + "/[^/\\\\]+/(?![^\\s)])"
              + "|(?<![^\\s(])[+-](?=[^\\s+)-])"
              + "|[()]");

  /** The two bounds in a range's brackets. Either may hold spaces, as a date does. */
  private static final Pattern BOUNDS =
      Pattern.compile(" *(\"[^\"]*\"|\\S.*?) +(TO|to(?!.* TO )) +(\\S.*?) *");

  /** The space in "$5 million" or "1 1/2", each of which is said as one amount. */
  private static final Pattern INSIDE_AMOUNT =
      Pattern.compile(
          "(?i)(?<=[$£€¥][\\d,.]{1,12}) (?=(thousand|million|billion|trillion|k|m|mn|bn|tn)\\b(?!['’]))"
              + "|(?<=(?<![^\\s(\"+-])\\d{1,3}) (?=\\d{1,2}/\\d{1,2}\\b)");

  private QuerySyntax() {}

  /** Parses a query. Text in the returned tree is masked, and must go through {@link #unmask}. */
  public static QueryNode parse(String query) {
    if (query.length() > MAX_CHARACTERS) {
      throw new QueryException(
          "the query has " + query.length() + " characters; the limit is " + MAX_CHARACTERS);
    }
    String plain =
        query.replaceAll("[“”„‟«»＂]", "\"").replaceAll("[\\h\\v\\p{Cc}\\uE000-\\uE07F]", " ");
    if (plain.isBlank()) {
      throw new QueryException("the query has no words to search for");
    }
    String masked =
        INSIDE_AMOUNT.matcher(mask(plain)).replaceAll(String.valueOf((char) (MASK + ' ')));
    try {
      return new StandardSyntaxParser().parse(masked, "");
    } catch (ParseException e) {
      boolean atEnd = e.currentToken == null || e.currentToken.next.image.isEmpty();
      throw atEnd
          ? at(query.length(), "the query ends too early: a word or a closing bracket is missing")
          : at(
              e.currentToken.next.beginColumn,
              "'" + unmask(e.currentToken.next.image) + "' is out of place");
    } catch (QueryNodeParseException e) {
      Matcher column = Pattern.compile("column (\\d+)").matcher(String.valueOf(e.getMessage()));
      int index = column.find() ? Integer.parseInt(column.group(1)) - 1 : 0;
      throw at(Math.min(index, query.length()), "the query cannot be read here");
    }
  }

  static String unmask(CharSequence text) {
    var plain = new StringBuilder(text.length());
    text.chars().forEach(c -> plain.append((char) (c >= MASK && c < MASK + 128 ? c - MASK : c)));
    return plain.toString();
  }

  /** Creates an error for a zero-based offset in the query. The message counts from 1. */
  static QueryException at(int index, String problem) {
    return new QueryException("at position " + (index + 1) + ", " + problem);
  }

  private static String mask(String query) {
    var masked = new StringBuilder();
    Matcher operator = OPERATOR.matcher(query).useTransparentBounds(true);
    int depth = 0;
    while (masked.length() < query.length()) {
      int index = masked.length();
      char next = query.charAt(index);
      if (operator.region(index, query.length()).lookingAt()) {
        masked.append(
            operator.group("field") == null
                ? operator.group().replace('\\', (char) (MASK + '\\'))
                : filter(operator));
        depth += next == '(' ? 1 : next == ')' ? -1 : 0;
        if (depth > MAX_DEPTH) {
          throw at(index, "brackets are nested more than " + MAX_DEPTH + " deep");
        }
      } else if (next == '"') {
        throw at(index, "this quote is never closed");
      } else if (next == '~') {
        throw at(index, "nearness is written as \"two words\"~10, in whole seconds");
      } else {
        masked.append(SIGNS.indexOf(next) >= 0 ? (char) (MASK + next) : next);
      }
    }
    return masked.toString();
  }

  /**
   * Rewrites the start of a filter, at the same length, into what Lucene can parse. Dots and
   * hyphens in the field become underscores, as in a heading. A bound of a range becomes one word,
   * and so does an exact value with its quotes.
   */
  private static String filter(Matcher operator) {
    String field = operator.group("field").replaceAll("[.-]", "_");
    if (operator.group("exact") != null) {
      // Lucene reserves "fn:" in lower case.
      return (field.equals("fn") ? "FN" : field) + ":" + maskAll(operator.group("exact"));
    }
    var rest =
        new StringBuilder(
            operator.group().substring(field.length()).replace('\\', (char) (MASK + '\\')));
    Matcher bounds = BOUNDS.matcher(rest.toString());
    if (operator.group("range") != null && bounds.region(2, rest.length() - 1).matches()) {
      rest.replace(bounds.start(2), bounds.end(2), "TO");
      for (int bound : new int[] {1, 3}) {
        if (!bounds.group(bound).startsWith("\"")) {
          rest.replace(
              bounds.start(bound),
              bounds.end(bound),
              bounds.group(bound).replace(' ', (char) (MASK + ' ')));
        }
      }
    }
    return field + rest;
  }

  private static String maskAll(String text) {
    var masked = new StringBuilder(text.length());
    text.chars().forEach(c -> masked.append((char) (c < 128 ? MASK + c : c)));
    return masked.toString();
  }
}
