package org.recourse.network.format;

import java.io.IOException;
import java.io.Writer;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.network.Node;
import org.recourse.text.Decimals;

/** Writes a Bayesian network in Hugin's NET language, one row of a table to a line. */
final class NetWriter {
  private final Network network;
  private final Writer out;

  NetWriter(Network network, Writer out) {
    this.network = network;
    this.out = out;
  }

  void write() throws IOException {
    out.write("net\n{\n}\n");
    for (int i = 0; i < network.nodes().size(); i++) {
      out.write((network.table(i) == null ? "decision " : "node ") + name(i) + "\n{\n  states = (");
      String gap = "";
      for (String state : network.nodes().get(i).states()) {
        out.write(gap + quoted(state));
        gap = " ";
      }
      out.write(");\n}\n");
    }
    for (Factor table : network.factors()) {
      potential(table);
    }
  }

  private void potential(Factor table) throws IOException {
    int parents = table.arity() - 1;
    out.write("potential (" + name(table.node(parents)));
    for (int place = 0; place < parents; place++) {
      out.write((place == 0 ? " | " : " ") + name(table.node(place)));
    }
    out.write(")\n{\n  data = ");
    int[] blocks = new int[table.arity()];
    for (int place = parents, size = 1; place >= 0; place--) {
      size *= network.nodes().get(table.node(place)).size();
      blocks[place] = size;
    }
    for (int entry = 0; entry < table.size(); entry++) {
      int opened = blocksStartingAt(entry, blocks);
      if (entry > 0) {
        out.write(opened == 0 ? " " : "\n         " + " ".repeat(blocks.length - opened));
      }
      out.write("(".repeat(opened) + Decimals.format(table.weight(entry)));
      out.write(")".repeat(blocksStartingAt(entry + 1, blocks)));
    }
    out.write(";\n}\n");
  }

  private static int blocksStartingAt(int entry, int[] blocks) {
    int count = 0;
    while (count < blocks.length && entry % blocks[blocks.length - 1 - count] == 0) {
      count++;
    }
    return count;
  }

  /** Quotes only a name that would not read back without them, since Hugin allows none. */
  private String name(int index) {
    Node node = network.nodes().get(index);
    boolean plain = !node.name().isEmpty();
    for (char c : node.name().toCharArray()) {
      plain &= Character.isLetterOrDigit(c) || c == '_' || c == '.' || c == '-';
    }
    return plain ? node.name() : quoted(node.name());
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
