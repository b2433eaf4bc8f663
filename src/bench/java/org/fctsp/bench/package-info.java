/** The benchmarks. They are not in the image or the library. Start at {@code BenchCommand}. */
package org.fctsp.bench;
