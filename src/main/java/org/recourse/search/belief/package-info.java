/** The belief cache: bounds on the value of every belief of a residual state. */
@NullMarked
package org.recourse.search.belief;

import org.jspecify.annotations.NullMarked;
