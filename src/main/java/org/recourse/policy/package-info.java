/** The policy graph, its file, and its evaluator, which uses nothing from an engine. */
@NullMarked
package org.recourse.policy;

import org.jspecify.annotations.NullMarked;
