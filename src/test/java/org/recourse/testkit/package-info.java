/** Seeded small models, and the brute-force oracle that engines and the evaluator must match. */
@NullMarked
package org.recourse.testkit;

import org.jspecify.annotations.NullMarked;
