/** Finds likely mistakes, and decides between a warning and a refusal. Start at {@code Doubts}. */
@NullMarked
package org.fctsp.format.doubts;

import org.jspecify.annotations.NullMarked;
