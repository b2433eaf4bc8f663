/**
 * The contract's messages, to and from JSON.
 *
 * <p>Start at {@code RequestReader}, {@code RequestWriter} or {@code EventJson}. It may use problem, solver, format and
 * Jackson.
 */
package org.fctsp.format.json;
