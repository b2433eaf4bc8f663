/** Recognises a matrix that is half empty, or that has stand-ins for "no route". */
package org.fctsp.problem.matrix;
