/** The benchmarks that {@code bench/run} starts: one class each, listed in {@code Bench}. */
@NullMarked
package org.recourse.bench;

import org.jspecify.annotations.NullMarked;
