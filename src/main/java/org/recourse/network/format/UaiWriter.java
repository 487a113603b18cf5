package org.recourse.network.format;

import java.io.IOException;
import java.io.Writer;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.network.Node;
import org.recourse.text.Decimals;

/** Writes a network in the UAI format, which keeps no names. */
final class UaiWriter {
  private final Network network;
  private final Writer out;

  UaiWriter(Network network, Writer out) {
    this.network = network;
    this.out = out;
  }

  void write() throws IOException {
    out.write((network.isBayesian() ? "BAYES\n" : "MARKOV\n") + network.nodes().size());
    String gap = "\n";
    for (Node node : network.nodes()) {
      out.write(gap + node.size());
      gap = " ";
    }
    out.write("\n" + network.factors().size() + "\n");
    for (Factor factor : network.factors()) {
      out.write(Integer.toString(factor.arity()));
      for (int node : factor.scope()) {
        out.write(" " + node);
      }
      out.write("\n");
    }
    for (Factor factor : network.factors()) {
      int arity = factor.arity();
      int width = arity == 0 ? 1 : network.nodes().get(factor.node(arity - 1)).size();
      out.write("\n" + factor.size());
      for (int entry = 0; entry < factor.size(); entry++) {
        out.write((entry % width == 0 ? "\n" : " ") + Decimals.format(factor.weight(entry)));
      }
      out.write("\n");
    }
  }
}
