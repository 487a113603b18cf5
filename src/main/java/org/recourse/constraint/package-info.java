/**
 * Constraint propagation over the expression DAG: a trail, domains, a queue, and one class for each
 * propagator. {@link org.recourse.constraint.Propagation} is the way in.
 */
@NullMarked
package org.recourse.constraint;

import org.jspecify.annotations.NullMarked;
