/**
 * The benchmarks. They are not in the image or the library.
 *
 * <p>Start at {@code BenchCommand}. It may use the main code and broker.
 */
package org.fctsp.bench;
