/** The commands. Each is a {@link org.recourse.cli.Subcommand} listed in {@code Commands}. */
@NullMarked
package org.recourse.cli;

import org.jspecify.annotations.NullMarked;
