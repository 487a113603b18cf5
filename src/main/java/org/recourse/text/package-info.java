/** Decoding and writing files, source positions, and the messages that bad input gets. */
@NullMarked
package org.recourse.text;

import org.jspecify.annotations.NullMarked;
