/** Immutable Bayesian and Markov networks, and influence diagrams. */
@NullMarked
package org.recourse.network;

import org.jspecify.annotations.NullMarked;
