package org.recourse.network.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.recourse.text.Decimals;
import org.recourse.text.InputException;
import org.recourse.text.Source;
import org.recourse.text.Tokens;

/**
 * An element of an XML file, with the offset of the line that it starts on.
 *
 * @param tag in lower case, as the names of the attributes are
 */
record XmlElement(
    Source source,
    int offset,
    String tag,
    Map<String, String> attributes,
    List<XmlElement> children,
    String text) {

  List<XmlElement> all(String childTag) {
    List<XmlElement> found = new ArrayList<>();
    for (XmlElement child : children) {
      if (child.tag.equals(childTag)) {
        found.add(child);
      }
    }
    return found;
  }

  boolean has(String childTag) {
    return !all(childTag).isEmpty();
  }

  /** The one child with this tag. A message names the {@code subject}. */
  XmlElement one(String childTag, String subject) {
    List<XmlElement> found = all(childTag);
    if (found.size() != 1) {
      throw error(subject, "it needs one <" + childTag + ">, but has " + found.size());
    }
    return found.get(0);
  }

  String attribute(String name, String subject) {
    String value = attributes.get(name);
    if (value == null) {
      throw error(subject, "<" + tag + "> needs the attribute '" + name + "'");
    }
    return value;
  }

  List<String> words() {
    List<String> words = new ArrayList<>();
    for (int start = wordStart(0); start < text.length(); ) {
      int end = wordEnd(start);
      words.add(text.substring(start, end));
      start = wordStart(end);
    }
    return words;
  }

  double[] numbers(String subject) {
    Numbers numbers = new Numbers();
    for (int start = wordStart(0); start < text.length(); ) {
      int end = wordEnd(start);
      double value = Decimals.parse(text, start, end);
      if (!Double.isFinite(value)) {
        throw error(subject, Decimals.complaint(text.substring(start, end)));
      }
      numbers.add(value);
      start = wordStart(end);
    }
    return numbers.toArray();
  }

  private int wordStart(int from) {
    int at = from;
    while (at < text.length() && Tokens.isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private int wordEnd(int from) {
    int at = from;
    while (at < text.length() && !Tokens.isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  InputException error(String subject, String message) {
    return source.error(offset, subject + ": " + message);
  }
}
