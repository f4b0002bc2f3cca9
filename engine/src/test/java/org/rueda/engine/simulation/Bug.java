package org.rueda.engine.simulation;

/** Mistakes that an exchange might have, planted to show that the simulator finds them. */
enum Bug {
    NONE,
    /** Now and then a reply leaves with no sync before it. */
    SYNC_SKIPPED,
    /** The sync of a range stops a few bytes short. */
    RANGE_TOO_SHORT,
    /** A failed sync is taken for a good one. */
    FAILED_SYNC_IGNORED,
    /** A snapshot has good checksums, and the state of an earlier moment. */
    STALE_SNAPSHOT,
    /** A command that was saved but not acknowledged is decided again after the restart. */
    COMMAND_REPEATED
}
