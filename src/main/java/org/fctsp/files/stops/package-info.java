/** One class for each format of a file of stops. Start at {@code StopFiles}. */
package org.fctsp.files.stops;
