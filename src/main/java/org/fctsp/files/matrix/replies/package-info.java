/** One class for each routing service's matrix. */
@NullMarked
package org.fctsp.files.matrix.replies;

import org.jspecify.annotations.NullMarked;
