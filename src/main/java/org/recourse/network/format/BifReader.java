package org.recourse.network.format;

import java.util.ArrayList;
import java.util.List;
import org.recourse.network.format.Declaration.Kind;
import org.recourse.text.Source;
import org.recourse.text.Tokens;

/** Reads the Bayesian Interchange Format, as JavaBayes, bnlearn, pgmpy and aGrUM write it. */
final class BifReader {
  private final Source source;
  private final Tokens tokens;
  private final Draft draft;

  BifReader(Source source, Draft draft) {
    this.source = source;
    this.tokens = new Tokens(source, Tokens.Comments.SLASHES, "(){}[];|,");
    this.draft = draft;
  }

  void read() {
    while (!tokens.atEnd()) {
      int offset = tokens.offset();
      if (tokens.accept("network")) {
        header();
      } else if (tokens.accept("variable")) {
        variable(offset);
      } else if (tokens.accept("probability")) {
        probability(offset);
      } else if (!tokens.accept(';')) {
        throw tokens.expected("'variable' or 'probability'");
      }
      tokens.within("");
    }
  }

  private void header() {
    while (!tokens.atEnd() && !tokens.at('{')) {
      tokens.advance();
    }
    tokens.expect('{');
    if (hasStatement()) {
      throw tokens.expected("'property' or '}'");
    }
  }

  /** Skips properties, and tells whether the block goes on; if not, takes its end. */
  private boolean hasStatement() {
    String text = source.text();
    while (tokens.at("property") || tokens.at(';')) {
      // A property is free text, in which two slashes start no comment.
      int at = tokens.offset();
      for (boolean quoted = false; at < text.length() && (quoted || text.charAt(at) != ';'); at++) {
        quoted ^= text.charAt(at) == '"';
      }
      if (at == text.length()) {
        throw tokens.error(tokens.offset(), "this property has no ';' to end it");
      }
      tokens.moveTo(at + 1);
    }
    return !tokens.accept('}');
  }

  private void variable(int offset) {
    String name = tokens.name("the name of a variable");
    tokens.within(Declaration.subject(name));
    tokens.expect('{');
    List<String> states = List.of();
    while (hasStatement()) {
      if (!states.isEmpty() || !tokens.accept("type")) {
        throw tokens.expected(states.isEmpty() ? "'type'" : "'property' or '}'");
      }
      if (!tokens.accept("discrete")) {
        throw tokens.expected("'discrete', since only discrete nodes are supported");
      }
      tokens.expect('[');
      int at = tokens.offset();
      int count = tokens.count("the number of states", Limits.STATES);
      tokens.expect(']');
      tokens.expect('{');
      states = names(lastBeforeEnd('}'), count);
      if (states.size() != count) {
        throw tokens.error(at, "it declares " + count + " states, but lists " + states.size());
      }
    }
    draft.declare(new Declaration(name, Kind.CHANCE, states, offset));
  }

  /** Where a symbol last occurs before the next semicolon or closing brace, that one included. */
  private int lastBeforeEnd(char symbol) {
    int from = tokens.offset();
    int last = -1;
    for (boolean ended = false; !ended; tokens.advance()) {
      last = tokens.at(symbol) ? tokens.offset() : last;
      ended = tokens.atEnd() || tokens.at(';') || tokens.at('}');
      if (ended && last < 0) {
        throw tokens.expected("'" + symbol + "'");
      }
    }
    tokens.moveTo(from);
    return last;
  }

  /**
   * Takes names up to and including the bracket at {@code end}. Bare names may hold brackets, as in
   * {@code (0_5]}, and also blanks if commas then leave as many names as are expected.
   */
  private List<String> names(int end, int expected) {
    List<String> words = new ArrayList<>();
    List<String> phrases = new ArrayList<>();
    int phraseStart = 0;
    while (tokens.offset() < end) {
      if (!tokens.accept(',')) {
        words.add(word(end));
      }
      if ((tokens.at(',') || tokens.offset() == end) && phraseStart < words.size()) {
        phrases.add(String.join(" ", words.subList(phraseStart, words.size())));
        phraseStart = words.size();
      }
    }
    tokens.advance();
    return phrases.size() == expected && expected > 1 ? phrases : words;
  }

  private String word(int listEnd) {
    int start = tokens.offset();
    if (source.text().charAt(start) == '"') {
      return tokens.name("a state");
    }
    int end = start;
    while (tokens.offset() == end && end < listEnd && !tokens.at(',')) {
      end = tokens.endOffset();
      tokens.advance();
    }
    return source.text().substring(start, end);
  }

  private void probability(int offset) {
    tokens.expect('(');
    String name = tokens.name("the name of a variable");
    tokens.within(Declaration.subject(name));
    tokens.accept('|');
    List<String> parents = new ArrayList<>();
    while (!tokens.accept(')')) {
      if (!tokens.accept(',')) {
        parents.add(tokens.name("a parent or ')'"));
      }
    }
    tokens.expect('{');
    BifTable table = new BifTable(source, offset);
    while (hasStatement()) {
      int at = tokens.offset();
      if (tokens.accept("table")) {
        table.setWhole(numbers(), at);
      } else if (tokens.accept("default")) {
        table.setDefault(numbers(), at);
      } else if (tokens.accept('(')) {
        List<String> states = names(lastBeforeEnd(')'), parents.size());
        boolean onePhrase = parents.size() == 1 && states.size() > 1;
        table.addRow(onePhrase ? List.of(String.join(" ", states)) : states, numbers(), at);
      } else {
        throw tokens.expected("a row, 'table', 'default' or '}'");
      }
    }
    draft.define(new Definition(name, parents, table, offset));
  }

  private double[] numbers() {
    Numbers numbers = new Numbers();
    while (!tokens.accept(';') && !tokens.at('}')) {
      if (!tokens.accept(',')) {
        numbers.add(tokens.number());
      }
    }
    return numbers.toArray();
  }
}
