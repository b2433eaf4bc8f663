/**
 * A file's bytes as text, XML or an archive, with the guards on size and entities.
 *
 * <p>Start at {@code Input}. It may use problem, format and StAX.
 */
package org.fctsp.format.internal.input;
