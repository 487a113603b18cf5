/**
 * Arithmetic circuits of a network, in two shapes.
 *
 * <p>For queries, {@code TreeCompiler} makes a {@code Circuit} of any network, and an {@code
 * Inference} commits and retracts evidence on it. {@code AceFiles} saves and reads one.
 *
 * <p>For the search, a {@code LayeredCircuit} has a {@code Layer} for each step of a timeline.
 * {@code LayerPlanner} lays it out, or {@code ChainRule} where that would be too wide.
 */
@NullMarked
package org.recourse.circuit;

import org.jspecify.annotations.NullMarked;
