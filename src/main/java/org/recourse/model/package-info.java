/** The ground problem: timeline, expression DAG, constraints and goal. No text, no solver state. */
@NullMarked
package org.recourse.model;

import org.jspecify.annotations.NullMarked;
