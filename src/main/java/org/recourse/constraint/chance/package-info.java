/** Filters for a condition that need only hold with some probability (Balafoutis 2006). */
@NullMarked
package org.recourse.constraint.chance;

import org.jspecify.annotations.NullMarked;
