package org.recourse.importer;

import java.util.Map;

/**
 * One outcome of a random block, or one scenario.
 *
 * @param period when it becomes known, or parts from its parent
 * @param parent the earlier outcome that it takes the other numbers from, or -1 for the core
 * @param values the numbers that it sets
 * @param offset where it is written
 */
record Outcome(
    String name,
    double probability,
    int period,
    int parent,
    Map<Datum, Double> values,
    int offset) {}
