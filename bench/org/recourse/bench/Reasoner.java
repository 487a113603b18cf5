package org.recourse.bench;

/** An inference engine with a network loaded. Nodes and states count as in the file. */
interface Reasoner {
  /** Compiles from nothing, and computes every marginal without evidence. */
  void compileAndAnswerAll();

  void commit(int node, int state);

  void retract(int node);

  /** The probability of a node's first state, for which its whole marginal is computed. */
  double ask(int node);
}
