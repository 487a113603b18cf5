/** Estimates a hidden Markov model from past observations, and unrolls it into a network. */
@NullMarked
package org.recourse.network.fit;

import org.jspecify.annotations.NullMarked;
