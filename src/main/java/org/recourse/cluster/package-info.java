/** Spreads searches, sweeps and simulations over the executors of a cluster. */
@NullMarked
package org.recourse.cluster;

import org.jspecify.annotations.NullMarked;
