/** A command's ends: the terminal, the brokers and the exit status. */
@NullMarked
package org.fctsp.cli.io;

import org.jspecify.annotations.NullMarked;
