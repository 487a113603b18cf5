/**
 * The policy graph, and what uses it without any code of an engine.
 *
 * <p>A {@code PolicyBuilder} makes a {@code Policy}, which {@code PolicyFile} saves and {@code
 * Advice} walks. The {@code Evaluator} finds its exact value, by a {@code Sweep} through a {@code
 * Plan} of all histories. The {@code Simulator} runs single ones into a {@code Tally}.
 */
@NullMarked
package org.recourse.policy;

import org.jspecify.annotations.NullMarked;
