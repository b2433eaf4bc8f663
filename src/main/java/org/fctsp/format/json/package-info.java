/** Events and cancels in JSON, and the first scan of a request. Start at {@code EventJson} or {@code Envelope}. */
package org.fctsp.format.json;
