/**
 * The public entry: load or build a {@link org.recourse.solver.Problem}, give it to a {@link
 * org.recourse.solver.Solver}, and read the {@link org.recourse.solver.Solution}.
 *
 * <p>The stable API is what {@code docs/api.md} names. A member that is marked as internal serves
 * the command line, and may change in any release.
 */
@NullMarked
package org.recourse.solver;

import org.jspecify.annotations.NullMarked;
