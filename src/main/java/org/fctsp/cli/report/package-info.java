/** What a command prints and saves of a job. Start at {@code Reporter}. */
package org.fctsp.cli.report;
