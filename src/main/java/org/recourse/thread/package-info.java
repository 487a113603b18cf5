/** Threads for work that recurses deeply, as reading and searching do. */
@NullMarked
package org.recourse.thread;

import org.jspecify.annotations.NullMarked;
