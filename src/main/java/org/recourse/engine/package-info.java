/** What the engines share: their interface, settings, limits, progress and the answer. */
@NullMarked
package org.recourse.engine;

import org.jspecify.annotations.NullMarked;
