/** Reads coordinates from cells. Start at {@code Places}. */
package org.fctsp.files.place;
