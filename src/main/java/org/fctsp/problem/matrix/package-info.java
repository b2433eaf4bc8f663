/** Recognises a matrix that is half empty, or that has stand-ins for "no route". */
@NullMarked
package org.fctsp.problem.matrix;

import org.jspecify.annotations.NullMarked;
