/**
 * Helpers that judge a matrix or word an error, for every layer.
 *
 * <p>Start at {@code NoRoute}, {@code HalfMatrix}, {@code Names} or {@code UsageException}. It may use problem.
 */
package org.fctsp.problem.internal;
