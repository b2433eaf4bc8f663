/** Reads one time, date, length or window as people write it. Start at {@code TimeCells}. */
package org.fctsp.files.time.text;
