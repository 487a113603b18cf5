"use strict";

/**
 * The odds of each outcome given the history before it, by forward filtering.
 *
 * A belief lists the network nodes that still matter and their possible joint states, each with a
 * weight. It is null where the network is too wide, or was left out of the page.
 */
class Odds {
  static MOST_STATES = 50000;

  /** Each step has its network node, the tables to draw first, and for a decision its least value. */
  constructor(steps) {
    this.steps = steps;
    this.lastUse = new Map();
    let time = 0;
    for (const step of steps) {
      for (const table of step.draws) {
        table.time = time++;
        table.scope.forEach((node) => this.lastUse.set(node, table.time));
      }
      step.time = time++;
      this.lastUse.set(step.node, step.time);
    }
  }

  start() {
    return this.steps.length ? { nodes: [], rows: [{ states: [], weight: 1 }] } : null;
  }

  decide(belief, position, value) {
    const step = this.steps[position];
    if (!belief || step.node < 0) return belief;
    const rows = belief.rows.map((row) => ({ ...row, states: [...row.states, value - step.least] }));
    return this.merge([...belief.nodes, step.node], rows, step.time);
  }

  /** For each of the outcomes, its probability and the belief after it; null if it cannot occur. */
  observe(belief, position, outcomes) {
    const step = this.steps[position];
    const drawn = belief && step.draws.reduce((b, table) => b && this.draw(b, table), belief);
    return outcomes.map((_, state) => {
      if (!drawn) return { probability: NaN, belief: null };
      const column = drawn.nodes.indexOf(step.node);
      const rows = drawn.rows.filter((row) => row.states[column] === state);
      const probability = rows.reduce((sum, row) => sum + row.weight, 0);
      const scaled = rows.map((row) => ({ ...row, weight: row.weight / probability }));
      return rows.length ? { probability, belief: this.merge(drawn.nodes, scaled, step.time) } : null;
    });
  }

  draw(belief, { scope, sizes, weights, time }) {
    const columns = scope.slice(0, -1).map((node) => belief.nodes.indexOf(node));
    if (belief.rows.length * sizes.at(-1) > Odds.MOST_STATES) return null;
    const rows = [];
    for (const { states, weight } of belief.rows) {
      const start = columns.reduce((at, column, i) => (at + states[column]) * sizes[i + 1], 0);
      for (let state = 0; state < sizes.at(-1); state++) {
        const factor = weights[start + state];
        if (factor > 0) rows.push({ states: [...states, state], weight: weight * factor });
      }
    }
    return this.merge([...belief.nodes, scope.at(-1)], rows, time);
  }

  /** Sums out the nodes that nothing after this time depends on. */
  merge(nodes, rows, time) {
    const matters = (_, column) => this.lastUse.get(nodes[column]) > time;
    const merged = new Map();
    for (const row of rows) {
      const states = row.states.filter(matters);
      const key = states.join();
      merged.set(key, { states, weight: row.weight + (merged.get(key)?.weight ?? 0) });
    }
    return { nodes: nodes.filter(matters), rows: [...merged.values()] };
  }
}
