/** Arithmetic circuits: compiling a network, committing and retracting evidence, marginals. */
@NullMarked
package org.recourse.circuit;

import org.jspecify.annotations.NullMarked;
