/** Reads coordinates from cells. Start at {@code Places}. */
@NullMarked
package org.fctsp.files.place;

import org.jspecify.annotations.NullMarked;
