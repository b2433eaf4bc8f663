/** What a command prints and saves of a job. Start at {@code Reporter}. */
@NullMarked
package org.fctsp.cli.report;

import org.jspecify.annotations.NullMarked;
