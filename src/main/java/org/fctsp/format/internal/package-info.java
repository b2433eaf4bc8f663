/**
 * Words about a result: its gap, and any leg that may not exist.
 *
 * <p>Start at {@code Gap} or {@code HugeLegs}. It may use problem and format.
 */
package org.fctsp.format.internal;
