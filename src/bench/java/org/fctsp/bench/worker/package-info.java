/** Benchmarks of workers beside a local broker. Start at {@code WorkerBench}. */
@NullMarked
package org.fctsp.bench.worker;

import org.jspecify.annotations.NullMarked;
