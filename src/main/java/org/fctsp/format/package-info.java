/** Requests and events as values. Start at {@code Request} or {@code Event}. */
@NullMarked
package org.fctsp.format;

import org.jspecify.annotations.NullMarked;
