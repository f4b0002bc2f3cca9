package org.rueda.benchmarks.harness;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Times work on the wall clock, and notes what it cost the calling thread in CPU time and in allocation. */
public final class Stopwatch {
    public static final String CPU = "CPU ns each";
    public static final String ALLOCATED = "bytes allocated each";

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final long allocatedBytes = THREADS.getCurrentThreadAllocatedBytes();
    private final long cpuNanos = THREADS.getCurrentThreadCpuTime();
    private final long startNanos = System.nanoTime();

    private Stopwatch() {}

    /** Starts once the garbage of setting up is gone. */
    public static Stopwatch start() {
        System.gc();
        return new Stopwatch();
    }

    /** The operations a second since the start. */
    public Sample rate(long operations, long proof) {
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        double cpu = (double) (THREADS.getCurrentThreadCpuTime() - cpuNanos);
        double allocated = (double) (THREADS.getCurrentThreadAllocatedBytes() - allocatedBytes);
        double count = (double) operations;
        return new Sample(count / seconds, proof).with(CPU, cpu / count).with(ALLOCATED, allocated / count);
    }
}
