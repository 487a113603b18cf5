/** Decoding and writing files, CSV, numbers, source positions, and messages about bad input. */
@NullMarked
package org.recourse.text;

import org.jspecify.annotations.NullMarked;
