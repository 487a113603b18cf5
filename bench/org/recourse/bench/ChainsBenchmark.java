package org.recourse.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.recourse.circuit.Circuit;
import org.recourse.circuit.Cursor;
import org.recourse.circuit.Inference;
import org.recourse.circuit.LayeredCircuit;
import org.recourse.circuit.Step;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.network.Node;
import org.recourse.network.format.NetworkFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "chains",
    description = "Incremental queries on a hidden Markov model, and compiling a very long chain.")
final class ChainsBenchmark extends Benchmark {
  private static final List<String> STATES = List.of("low", "middle", "high");
  private static final double[] PRIOR = {0.5, 0.3, 0.2};
  private static final double[] ROWS = {0.8, 0.15, 0.05, 0.1, 0.7, 0.2, 0.02, 0.38, 0.6};

  /** Linear growth gives 1, and quadratic growth 10. Caches and the collector add some. */
  private static final double MOST_GROWTH = 2.5;

  @Mixin private Stopwatch stopwatch = new Stopwatch();

  /** Takes the answers, so that computing them cannot be optimised away. */
  private double sink;

  @Override
  void run() {
    Table table = new Table("Circuit", "Query at 10 stages, ns", "At 100, ns", "Afresh at 100, ns");
    compare("Layers", table, layered(10, false), layered(100, false), layered(100, true));
    compare("Any order", table, incremental(10), incremental(100), afresh(100));
    longChains();
  }

  /**
   * A query commits a stage's observation and asks for the next one's marginal. Each work makes one
   * query for each stage but the last, and then retracts them.
   */
  private void compare(
      String circuit, Table table, Runnable ten, Runnable hundred, Runnable afresh) {
    double[] seconds = stopwatch.compare(ten, hundred, afresh);
    table.row(circuit, 1e9 * seconds[0] / 9, 1e9 * seconds[1] / 99, 1e9 * seconds[2] / 99);
    atLeast(circuit + ": afresh over incremental, at 100 stages", seconds[2] / seconds[1], 50);
    atMost(circuit + ": a query at 100 stages over one at 10", seconds[1] / seconds[0] / 11, 1.5);
  }

  private Runnable incremental(int stages) {
    Inference inference = Circuit.compile(hiddenMarkov(stages), 0).inference();
    return () -> {
      for (int stage = 0; stage < stages - 1; stage++) {
        inference.commit(2 * stage + 1, stage % 3);
        sink += inference.marginal(2 * stage + 3)[0];
      }
      for (int stage = 0; stage < stages - 1; stage++) {
        inference.retract(2 * stage + 1);
      }
    };
  }

  /** Each query makes a whole upward and downward pass, as a circuit without a memory must. */
  private Runnable afresh(int stages) {
    Inference inference = Circuit.compile(hiddenMarkov(stages), 0).inference();
    return () -> {
      for (int query = 0; query < stages - 1; query++) {
        for (int stage = 0; stage < stages; stage++) {
          inference.commit(2 * stage + 1, (stage + query) % 2);
        }
        inference.differentiate();
        sink += inference.marginal(2 * query)[0];
      }
    };
  }

  /** Afresh, each query evaluates all the layers. */
  private Runnable layered(int stages, boolean afresh) {
    List<Step> steps =
        IntStream.range(0, stages).mapToObj(stage -> new Step(2 * stage + 1, List.of())).toList();
    Cursor cursor = LayeredCircuit.compile(hiddenMarkov(stages), steps).cursor();
    double[] marginal = new double[STATES.size()];
    return () -> {
      for (int walk = afresh ? stages - 1 : 1; walk > 0; walk--) {
        while (cursor.depth() < stages - 1) {
          cursor.commit(cursor.depth() % 3);
          if (!afresh || cursor.depth() == walk) {
            cursor.marginals(marginal);
            sink += marginal[0];
          }
        }
        while (cursor.depth() > 0) {
          cursor.retract();
        }
      }
    };
  }

  /** Node 2t is the hidden state of stage t, and node 2t+1 its observation. */
  private static Network hiddenMarkov(int stages) {
    return network(2 * stages, node -> node % 2 == 1 ? node - 1 : node - 2);
  }

  private void longChains() {
    Table table = new Table("Chain of", "Edges", "Load and compile, s", "Allocated, MB");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] seconds = new double[2];
    double[] bytes = new double[2];
    for (int at = 0, length = 10_000; at < 2; at++, length *= 10) {
      Path file = scratch.resolve("chain.net");
      NetworkFiles.write(network(length, node -> node - 1), file);
      seconds[at] = stopwatch.time(() -> load(file));
      long before = threads.getCurrentThreadAllocatedBytes();
      Circuit circuit = load(file);
      bytes[at] = (double) (threads.getCurrentThreadAllocatedBytes() - before);
      table.row((long) length, circuit.edges(), seconds[at], bytes[at] / 1e6);
    }
    atMost("Time per node, 100,000 over 10,000", seconds[1] / seconds[0] / 10, MOST_GROWTH);
    atMost("Memory per node, 100,000 over 10,000", bytes[1] / bytes[0] / 10, 1.5);
  }

  private static Circuit load(Path file) {
    return Circuit.compile(NetworkFiles.read(file, System.err::println), 0);
  }

  /** A tree whose root is node 0. */
  private static Network network(int size, IntUnaryOperator parent) {
    List<Node> nodes = new ArrayList<>();
    List<Factor> tables = new ArrayList<>();
    for (int node = 0; node < size; node++) {
      nodes.add(new Node("n" + node, STATES));
      tables.add(
          node == 0
              ? new Factor(new int[] {0}, PRIOR)
              : new Factor(new int[] {parent.applyAsInt(node), node}, ROWS));
    }
    return Network.bayesian(nodes, tables);
  }
}
