/** Requests in JSON. Start at {@code RequestReader} or {@code RequestWriter}. */
@NullMarked
package org.fctsp.format.request;

import org.jspecify.annotations.NullMarked;
