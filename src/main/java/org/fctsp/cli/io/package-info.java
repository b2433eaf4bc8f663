/** A command's ends: the terminal, the brokers and the exit status. */
package org.fctsp.cli.io;
