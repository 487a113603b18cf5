/** Immutable Bayesian and Markov networks. */
@NullMarked
package org.recourse.network;

import org.jspecify.annotations.NullMarked;
