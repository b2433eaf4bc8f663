/**
 * Reads a VROOM request, or refuses what cannot be honoured.
 *
 * <p>Start at {@code VroomRequest}. It may use problem, format's readers and Jackson.
 */
package org.fctsp.format.internal.vroom;
