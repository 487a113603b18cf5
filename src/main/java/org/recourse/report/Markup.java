package org.recourse.report;

import java.util.List;

/** Builds HTML and SVG. All text and attribute values are escaped, so names stay text. */
final class Markup {
  private final StringBuilder out = new StringBuilder();

  /** Starts an element. Attributes are names and values in turn; a double keeps one decimal. */
  Markup open(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      out.append(' ').append(attributes[i]).append("=\"");
      text(value instanceof Double real ? coordinate(real) : value.toString());
      out.append('"');
    }
    out.append('>');
    return this;
  }

  Markup close(String tag) {
    out.append("</").append(tag).append(">\n");
    return this;
  }

  /** A whole element that holds only text. */
  Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  Markup row(String cellTag, List<String> cells, Object... attributes) {
    open("tr", attributes);
    for (String cell : cells) {
      element(cellTag, cell);
    }
    return close("tr");
  }

  Markup text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '&' -> out.append("&amp;");
        case '"' -> out.append("&quot;");
        default -> out.append(Character.isISOControl(c) && c != '\n' ? ' ' : c);
      }
    }
    return this;
  }

  /** Adds markup of the product's own, unescaped. */
  Markup raw(String markup) {
    out.append(markup);
    return this;
  }

  static String coordinate(double value) {
    return Double.toString(Math.round(10 * value) / 10.0);
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
