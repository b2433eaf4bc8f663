/** Reads a VROOM request, or refuses what cannot be kept. Start at {@code VroomRequest}. */
@NullMarked
package org.fctsp.files.vroom;

import org.jspecify.annotations.NullMarked;
