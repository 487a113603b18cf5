/** One HTML page that explains a solved problem and needs nothing but itself. */
@NullMarked
package org.recourse.report;

import org.jspecify.annotations.NullMarked;
