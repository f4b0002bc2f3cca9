package org.rueda.benchmarks.harness;

/**
 * One side of a benchmark. It lives in a JVM of its own, where it is made by a public constructor that takes a
 * {@link Setup}. Between rounds it must leave the machine idle, since the other side is then running.
 */
public interface Trial {
    /** Does the whole work once, from the same start each time. */
    Sample round() throws Exception;
}
