/** Reads a saved plan, and makes the request for the rest of its day. Start at {@code Tours} or {@code Replan}. */
package org.fctsp.files.tour;
