/** The only code that sees Apache Spark. A build may leave it out. */
@NullMarked
package org.recourse.cluster.spark;

import org.jspecify.annotations.NullMarked;
