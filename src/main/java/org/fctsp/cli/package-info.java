/** The commands, which start no part of Quarkus. Start at {@code Cli}. */
@NullMarked
package org.fctsp.cli;

import org.jspecify.annotations.NullMarked;
