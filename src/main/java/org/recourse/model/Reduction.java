package org.recourse.model;

import java.io.Serializable;

/**
 * A request to solve over a few scenarios in place of all (Tarim, Manandhar and Walsh 2006, section
 * 7).
 *
 * @param count how many scenarios to keep; 1 for {@link Kind#EXPECTED}
 */
public record Reduction(Kind kind, int count) implements Serializable {
  /** How the scenarios are chosen. */
  public enum Kind {
    /** One scenario, in which each random variable takes its mean. */
    EXPECTED,
    /** The most probable scenarios. */
    TOP,
    /** Independent draws. */
    SAMPLE,
    /** A Latin hypercube sample. */
    LHS,
    /** The backward reduction of Dupačová, Gröwe-Kuska and Römisch. */
    DGR
  }
}
