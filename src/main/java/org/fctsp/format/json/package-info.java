/** Events and cancels in JSON, and the first scan of a request. Start at {@code EventJson} or {@code Envelope}. */
@NullMarked
package org.fctsp.format.json;

import org.jspecify.annotations.NullMarked;
