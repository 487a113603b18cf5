/** Turns problems in other programs' formats into models: influence diagrams, SDIMACS and SMPS. */
@NullMarked
package org.recourse.importer;

import org.jspecify.annotations.NullMarked;
