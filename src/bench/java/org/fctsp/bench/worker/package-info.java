/** Benchmarks of workers beside a local broker. Start at {@code WorkerBench}. */
package org.fctsp.bench.worker;
