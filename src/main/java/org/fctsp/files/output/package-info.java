/** Saves a result as a table, a map file or a page. Start at {@code OutputFormat}. */
package org.fctsp.files.output;
