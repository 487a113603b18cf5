/** The residual state: what the past leaves to the future, derived from the expression DAG. */
@NullMarked
package org.recourse.search.residual;

import org.jspecify.annotations.NullMarked;
