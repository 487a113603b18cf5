/**
 * Solving a model over a grid of constants. Each point is found from its number alone and gives a
 * row of plain text, so points can be solved in any order and on any machine.
 */
@NullMarked
package org.recourse.sweep;

import org.jspecify.annotations.NullMarked;
