/** Saves a result as a table, a map file or a page. Start at {@code OutputFormat}. */
@NullMarked
package org.fctsp.files.output;

import org.jspecify.annotations.NullMarked;
