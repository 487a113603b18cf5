/**
 * The papers' random families of problems. Each instance is a record of its parameters and its
 * seed, and gives the text of a model; equal records give equal text.
 */
@NullMarked
package org.recourse.generate;

import org.jspecify.annotations.NullMarked;
