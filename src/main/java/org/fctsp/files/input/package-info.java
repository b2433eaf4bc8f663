/** A file's bytes as text, XML or an archive, with the guards on size and entities. Start at {@code Input}. */
package org.fctsp.files.input;
