/** One search, split below its first stages into subproblems that share bounds between rounds. */
@NullMarked
package org.recourse.cluster.split;

import org.jspecify.annotations.NullMarked;
