package org.recourse.network.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.network.TopologicalOrder;
import org.recourse.text.InputException;
import org.recourse.text.Source;

/**
 * Makes a network of a UAI file. Its tables stay as written, so a {@code BAYES} file gives a
 * Bayesian network only if each node has one table and each row sums to 1.
 */
final class UaiReader {
  private final Source source;
  private final UaiFile file;

  UaiReader(Source source) {
    this.source = source;
    this.file = UaiFile.parse(source);
  }

  Network read(UaiOrder order, Consumer<String> warnings) {
    if (file.type() == UaiFile.Type.ID) {
      throw new InputException(
          source.name() + ": this is an influence diagram, not a network; give it to 'solve'");
    }
    if (file.type() == UaiFile.Type.MARKOV) {
      return Network.markov(file.nodes(), file.factors());
    }
    if (order == UaiOrder.UNSTATED && bearsMarksOfAgrum()) {
      warnings.accept(
          source.name()
              + ": its comments look like aGrUM's, which orders the tables differently; if aGrUM"
              + " wrote it, give infer or compile --uai-order agrum (compile can write a copy for a model)");
    }
    List<Factor> factors = new ArrayList<>();
    boolean bayesian = hasOneTableEach();
    for (Factor factor : file.factors()) {
      factors.add(order == UaiOrder.AGRUM ? withParentsReversed(factor) : factor);
      bayesian = bayesian && isNormalised(factor);
    }
    return bayesian
        ? Network.bayesian(file.nodes(), factors)
        : Network.markov(file.nodes(), factors);
  }

  /** Whether a comment follows every scope, and some node has parents whose order matters. */
  private boolean bearsMarksOfAgrum() {
    boolean matters = false;
    for (Factor factor : file.factors()) {
      matters |= factor.arity() > 2;
    }
    String text = source.text();
    int previousEnd = -1;
    for (int offset : file.offsets()) {
      int end = source.lineEnd(offset);
      if (end == previousEnd || !text.substring(offset, end).contains("#")) {
        return false;
      }
      previousEnd = end;
    }
    return matters;
  }

  private static Factor withParentsReversed(Factor factor) {
    int[] scope = factor.scope();
    for (int i = 0; i < scope.length - 1; i++) {
      scope[i] = factor.node(scope.length - 2 - i);
    }
    return new Factor(scope, factor.weights());
  }

  /** Refuses a cycle among tables that each belong to a node of their own. */
  private boolean hasOneTableEach() {
    int[][] parents = new int[file.nodes().size()][];
    int[] offsets = new int[parents.length];
    if (file.factors().size() != parents.length) {
      return false;
    }
    for (int i = 0; i < parents.length; i++) {
      int[] scope = file.factors().get(i).scope();
      if (scope.length == 0 || parents[scope[scope.length - 1]] != null) {
        return false;
      }
      parents[scope[scope.length - 1]] = Arrays.copyOf(scope, scope.length - 1);
      offsets[scope[scope.length - 1]] = file.offsets().get(i);
    }
    List<Integer> cycle = new TopologicalOrder(parents).cycle();
    if (!cycle.isEmpty()) {
      String node = Declaration.subject(cycle.get(0).toString());
      throw source.error(
          offsets[cycle.get(0)], node + ": it lies on a cycle, which only a MARKOV file may have");
    }
    return true;
  }

  private boolean isNormalised(Factor table) {
    int width = file.nodes().get(table.node(table.arity() - 1)).size();
    for (int from = 0; from < table.size(); from += width) {
      double sum = 0;
      for (int i = from; i < from + width; i++) {
        sum += table.weight(i);
      }
      if (!RowNormalizer.isOne(sum, width)) {
        return false;
      }
    }
    return true;
  }
}
