package org.recourse.model;

import java.io.Serializable;

/**
 * A Boolean expression that must hold in every world of positive probability.
 *
 * @param label what the user called it, or empty
 * @param line where it is written, or 0
 */
public record Constraint(Expr condition, String label, int line) implements Serializable {}
