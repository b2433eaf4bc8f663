/** Finds likely mistakes, and decides between a warning and a refusal. Start at {@code Doubts}. */
package org.fctsp.format.doubts;
