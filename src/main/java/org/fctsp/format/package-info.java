/**
 * Requests and events as Java values. Users meet only Request, Event and Limits.
 *
 * <p>Start at {@code Request} or {@code JobEvents}. It may use problem and solver.
 */
package org.fctsp.format;
