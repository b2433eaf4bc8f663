/**
 * Finds the likely mistakes in a valid request.
 *
 * <p>Start at {@code LikelyMistakes}. It may use problem and format.
 */
package org.fctsp.format.internal.suspect;
