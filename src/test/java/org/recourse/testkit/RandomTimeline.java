package org.recourse.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.recourse.model.Decision;
import org.recourse.model.RandomVariable;
import org.recourse.model.Variable;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.network.Node;

/** The variables of a random model, stage by stage, and their network. */
final class RandomTimeline {
  private enum Role {
    DECISION,
    INPUT,
    OBSERVED,
    HIDDEN
  }

  /** A variable before it has a name and a node. */
  private record Slot(Role role, int stage, int size) {}

  final List<Variable> timeline = new ArrayList<>();
  final List<RandomVariable> hidden = new ArrayList<>();

  /** Per stage, the variables that expressions may mention. */
  final List<List<Variable>> stages = new ArrayList<>();

  final Network network;

  private final Random random;
  private final Set<Feature> features;
  private final List<Slot> slots = new ArrayList<>();
  private final int[] nodeOf;
  private int openStage = -1;

  RandomTimeline(Random random, Set<Feature> features, int limit) {
    this.random = random;
    this.features = features;
    do {
      drawSlots();
    } while (!fits(limit));
    List<Integer> members = new ArrayList<>();
    IntStream.range(0, slots.size()).filter(i -> role(i) != Role.DECISION).forEach(members::add);
    List<Integer> numbering = new ArrayList<>(members);
    Collections.shuffle(numbering, random);
    nodeOf = IntStream.range(0, slots.size()).map(numbering::indexOf).toArray();
    IntStream.range(0, slots.size()).forEach(this::declare);
    List<Node> nodes = numbering.stream().map(i -> new Node(name(i), labels(i))).toList();
    network = Network.bayesian(nodes, tables(members));
  }

  private boolean sometimes(Feature feature, double share) {
    return features.contains(feature) && random.nextDouble() < share;
  }

  private void drawSlots() {
    slots.clear();
    int count = random.nextInt(12) == 0 ? 1 : 2 + random.nextInt(5);
    boolean regular = random.nextBoolean();
    boolean hides = sometimes(Feature.HIDDEN, 1) || sometimes(Feature.HIDDEN_IN_EXPRESSIONS, 1);
    for (int stage = 0; stage < count; stage++) {
      for (int i = regular ? 1 : random.nextInt(3); i > 0; i--) {
        Role role = sometimes(Feature.DECISION_DEPENDENT, 0.6) ? Role.INPUT : Role.DECISION;
        slots.add(new Slot(role, stage, drawSize()));
      }
      if (hides && (stage == 0 || random.nextBoolean())) {
        slots.add(new Slot(Role.HIDDEN, stage, drawSize()));
      }
      for (int i = regular ? 1 : random.nextInt(3); i > 0; i--) {
        slots.add(new Slot(Role.OBSERVED, stage, drawSize()));
      }
    }
  }

  private int drawSize() {
    int draw = random.nextInt(40);
    return draw == 0 ? 1 : draw < 24 ? 2 : draw < 37 ? 3 : 4;
  }

  /** Whether brute force can afford the slots. Very small ones are mostly drawn again. */
  private boolean fits(int limit) {
    double assignments = 1;
    double policies = 1;
    for (int i = slots.size() - 1; i >= 0; i--) {
      int size = slots.get(i).size;
      assignments *= size;
      if (role(i) != Role.HIDDEN) {
        policies = role(i) == Role.OBSERVED ? Math.pow(policies, size) : policies * size;
      }
    }
    boolean coupled =
        features.contains(Feature.CHANCE_CONSTRAINTS) || features.contains(Feature.RISK_MEASURES);
    return slots.stream().anyMatch(slot -> slot.role != Role.HIDDEN)
        && assignments <= limit
        && (!coupled || policies <= limit)
        && (policies >= 16 || random.nextInt(12) == 0);
  }

  private Role role(int slot) {
    return slots.get(slot).role;
  }

  private String name(int slot) {
    return (role(slot) == Role.HIDDEN ? "h" : role(slot) == Role.OBSERVED ? "s" : "x") + slot;
  }

  private List<String> labels(int slot) {
    return IntStream.range(0, slots.get(slot).size).mapToObj(state -> "v" + state).toList();
  }

  private void declare(int index) {
    Slot slot = slots.get(index);
    Variable variable;
    if (slot.role == Role.DECISION || slot.role == Role.INPUT) {
      int min = random.nextInt(3) == 0 ? random.nextInt(4) - 2 : 0;
      Decision decision = Decision.integer(name(index), min, min + slot.size - 1L);
      decision = sometimes(Feature.ROBUST, 0.45) ? decision.asRobust() : decision;
      variable = slot.role == Role.INPUT ? decision.asInput(nodeOf[index]) : decision;
    } else {
      var draws = random.longs(random.nextInt(4) == 0 ? -2 : 0, 4);
      boolean repeats = sometimes(Feature.REPEATED_CODES, 0.5);
      long[] codes = draws.distinct().limit(slot.size).toArray();
      codes[0] = repeats ? codes[slot.size - 1] : codes[0];
      boolean unseen = slot.role == Role.HIDDEN;
      variable = new RandomVariable(name(index), nodeOf[index], codes, labels(index), unseen);
    }
    if (slot.role != Role.HIDDEN) {
      timeline.add(variable);
    } else if (sometimes(Feature.HIDDEN_IN_EXPRESSIONS, 0.8)) {
      hidden.add((RandomVariable) variable);
    } else {
      return;
    }
    if (slot.stage != openStage) {
      openStage = slot.stage;
      stages.add(new ArrayList<>());
    }
    stages.get(stages.size() - 1).add(variable);
  }

  /** Gives each node parents among those before it, but no input that follows an observation. */
  private List<Factor> tables(List<Integer> order) {
    if (features.contains(Feature.EFFECTS_FIRST)) {
      Collections.shuffle(order, random);
      order.sort((a, b) -> Boolean.compare(role(b) == Role.INPUT, role(a) == Role.INPUT));
    }
    double density = random.nextInt(4) * 0.2;
    int[] lastInput = new int[slots.size()];
    List<Factor> tables = new ArrayList<>();
    for (int at = 0; at < order.size(); at++) {
      int child = order.get(at);
      lastInput[child] = role(child) == Role.INPUT ? child : -1;
      if (role(child) == Role.INPUT) {
        continue;
      }
      List<Integer> scope = new ArrayList<>();
      for (int before = at - 1; before >= 0 && scope.size() < 3; before--) {
        int parent = order.get(before);
        boolean linked = scope.stream().anyMatch(other -> role(other) == role(parent));
        double share = role(parent) == Role.OBSERVED || linked ? density : 0.85;
        if (random.nextDouble() < share
            && (role(child) == Role.HIDDEN || lastInput[parent] < child)) {
          scope.add(parent);
          lastInput[child] = Math.max(lastInput[child], lastInput[parent]);
        }
      }
      scope.add(child);
      tables.add(table(scope, slots.get(child).size));
    }
    return tables;
  }

  private Factor table(List<Integer> scope, int states) {
    double[] weights =
        new double[scope.stream().mapToInt(i -> slots.get(i).size).reduce(1, (a, b) -> a * b)];
    for (int row = 0; row < weights.length; row += states) {
      int kept = random.nextInt(states);
      double total = 0;
      for (int state = 0; state < states; state++) {
        boolean zero = state != kept && sometimes(Feature.ZERO_PROBABILITIES, 0.35);
        weights[row + state] = zero ? 0 : 1 + random.nextInt(9);
        total += weights[row + state];
      }
      for (int state = 0; state < states; state++) {
        weights[row + state] /= total;
      }
    }
    return new Factor(scope.stream().mapToInt(i -> nodeOf[i]).toArray(), weights);
  }
}
