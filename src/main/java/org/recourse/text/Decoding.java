package org.recourse.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns bytes into text. A byte-order mark decides the encoding; without one, the zeros of UTF-16
 * do, then valid UTF-8, then an XML declaration. What is left is Windows-1252.
 */
final class Decoding {
  private static final int HEAD = 200;
  private static final int GARBLED_RUN = 4;
  private static final String LEGACY = "windows-1252";

  /** What it has outside Latin-1, and what its unused bytes become. */
  private static final String LEGACY_SIGNS = "€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ\uFFFD";

  private Decoding() {}

  static String of(String name, byte[] bytes) {
    String head = new String(bytes, 0, Math.min(HEAD, bytes.length), StandardCharsets.ISO_8859_1);
    if (head.startsWith("PK\3\4") || head.startsWith("\u00D0\u00CF\21\u00E0")) {
      throw new InputException(
          name + ": this is a workbook or an archive, not text; save it as CSV, or unpack it");
    }
    String text = decode(name, bytes, head);
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == '\uFEFF') {
      start++;
    }
    // Old programs end a text with Control-Z, and some pad it with zeros.
    while (start < end && (text.charAt(end - 1) == '\32' || text.charAt(end - 1) == 0)) {
      end--;
    }
    text = text.substring(start, end);
    if (text.indexOf(0) >= 0) {
      throw new InputException(name + ": this is not a text file: it holds zero bytes");
    }
    return text;
  }

  private static String decode(String name, byte[] bytes, String head) {
    String marked = markedEncoding(head);
    try {
      Charset charset = Charset.forName(marked.isEmpty() ? "UTF-8" : marked);
      String text = new String(bytes, charset);
      // The replacement character shows an error, unless the file really holds it.
      return text.indexOf('\uFFFD') < 0
          ? text
          : charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!marked.isEmpty()) {
        throw new InputException(name + ": it starts as " + marked + " text, but is damaged", e);
      }
      return mixed(bytes, legacyEncoding(name, head));
    }
  }

  /** Text in an old encoding, or mostly in UTF-8 with a few bytes pasted from an old one. */
  private static String mixed(byte[] bytes, Charset legacy) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    int strays = 0;
    for (; decoder.decode(in, out, true).isError(); strays++) {
      out.put(new String(new byte[] {in.get()}, legacy).charAt(0));
    }
    boolean mostlyValid = bytes.length - out.position() >= strays;
    return mostlyValid && legacy.name().equals(LEGACY)
        ? out.flip().toString()
        : new String(bytes, legacy);
  }

  /**
   * Where four different signs of the upper half of Windows-1252 first stand in a row, or -1. No
   * language writes that, but other scripts look so when they are read in the wrong code page.
   */
  static int garbledAt(String text) {
    int run = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean upper = c > 0x7F && (c <= 0xFF || LEGACY_SIGNS.indexOf(c) >= 0);
      run = !upper || c == 0xA0 ? 0 : run > 0 && c == text.charAt(i - 1) ? run : run + 1;
      if (run == GARBLED_RUN) {
        return i;
      }
    }
    return -1;
  }

  private static String markedEncoding(String head) {
    if (head.startsWith("\u00FF\u00FE")) {
      return head.startsWith("\0\0", 2) ? "UTF-32LE" : "UTF-16LE";
    }
    if (head.startsWith("\u00FE\u00FF") || head.startsWith("\0\0\u00FE\u00FF")) {
      return head.charAt(0) == 0 ? "UTF-32BE" : "UTF-16BE";
    }
    int[] zeros = new int[2];
    for (int i = head.indexOf(0); i >= 0; i = head.indexOf(0, i + 1)) {
      zeros[i % 2]++;
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length() / 4) {
      return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
    }
    return head.startsWith("\u00EF\u00BB\u00BF") ? "UTF-8" : "";
  }

  private static Charset legacyEncoding(String name, String head) {
    Matcher declared =
        Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i:utf))(\\w[\\w.:-]*)")
            .matcher(head);
    String encoding = declared.lookingAt() ? declared.group(1) : LEGACY;
    try {
      return Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new InputException(name + ":1: the encoding '" + encoding + "' is not known", e);
    }
  }
}
