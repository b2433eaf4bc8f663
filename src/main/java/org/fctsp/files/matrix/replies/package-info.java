/** One class for each routing service's matrix. */
package org.fctsp.files.matrix.replies;
