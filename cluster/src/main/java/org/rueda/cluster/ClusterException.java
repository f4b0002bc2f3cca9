package org.rueda.cluster;

/** A node cannot join its cluster, or stay in it. The message says why, and what to do. */
public final class ClusterException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ClusterException(String message) {
        super(message);
    }

    ClusterException(String message, Throwable cause) {
        super(message, cause);
    }
}
