/**
 * Turns the text of a model and its data into a ground {@link org.recourse.model.Model}.
 *
 * <p>{@code Syntax} parses text into a {@code Program} of {@code Declaration}s and {@code Term}s.
 * {@code Grounding} then defines each name when it is first needed: the {@code Evaluator} turns a
 * term into a {@code Value}, distributions become nodes of a {@code NetworkDraft}, and the {@code
 * Timeline} orders the variables.
 */
@NullMarked
package org.recourse.language;

import org.jspecify.annotations.NullMarked;
