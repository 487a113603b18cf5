/**
 * Reads and writes the files of networks and influence diagrams. A reader knows one syntax and
 * fills a {@code Draft}, which makes the checks that all formats share.
 */
@NullMarked
package org.recourse.network.format;

import org.jspecify.annotations.NullMarked;
