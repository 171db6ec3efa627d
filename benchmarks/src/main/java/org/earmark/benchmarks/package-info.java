/**
 * The programs that measure the figures in the manual. {@code PaperBenchmarks} repeats the papers'
 * experiments, {@code ScaleBenchmark} times searches as an index grows, and {@code KernelBenchmark}
 * compares the fast pass's kernels under JMH. The scripts {@code benchmarks/papers} and {@code
 * benchmarks/speed} run the first two. This code uses other modules' internal classes, and is not
 * an API.
 */
package org.earmark.benchmarks;
