/** Stops, the costs of legs, and the errors that a request can get. */
@NullMarked
package org.fctsp.problem;

import org.jspecify.annotations.NullMarked;
