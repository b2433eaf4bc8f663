/** Reads a saved plan, and makes the request for the rest of its day. Start at {@code Tours} or {@code Replan}. */
@NullMarked
package org.fctsp.files.tour;

import org.jspecify.annotations.NullMarked;
