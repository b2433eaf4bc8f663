/** The commands, which start no part of Quarkus. Start at {@code Cli}. */
package org.fctsp.cli;
