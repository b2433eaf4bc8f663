/** A command's ends: the terminal and the brokers. */
package org.fctsp.cli.io;
