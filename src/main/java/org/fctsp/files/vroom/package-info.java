/** Reads a VROOM request, or refuses what cannot be kept. Start at {@code VroomRequest}. */
package org.fctsp.files.vroom;
