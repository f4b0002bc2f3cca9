package org.rueda.cluster;

/** This node no longer leads. What it had offered and not acknowledged may yet take effect under the next leader. */
public final class LeadershipLostException extends RuntimeException {
    private static final long serialVersionUID = 1;

    LeadershipLostException(String reason) {
        super(reason, null, false, false);
    }
}
