/** And-Or branch-and-bound (Babaki, Guns and De Raedt 2017), depth first or over its caches. */
@NullMarked
package org.recourse.search;

import org.jspecify.annotations.NullMarked;
