/**
 * Questions that take several solves: the value of information and of the stochastic solution, and
 * how the first stage of a reduced model does on the full distribution.
 */
@NullMarked
package org.recourse.analysis;

import org.jspecify.annotations.NullMarked;
