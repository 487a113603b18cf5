/** Branch-and-bound on the robust decisions, above an engine that knows none. */
@NullMarked
package org.recourse.search.robust;

import org.jspecify.annotations.NullMarked;
