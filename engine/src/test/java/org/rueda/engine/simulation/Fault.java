package org.rueda.engine.simulation;

/** What the simulator does to an exchange. */
enum Fault {
    /** The process dies, and the kernel keeps all that it wrote. */
    KILL,
    /** Nothing that was written since the last sync reaches the disk. */
    WRITES_DROPPED,
    /** Some sectors written since the last sync reach the disk, in any order. */
    WRITES_TORN,
    /** Those writes reach the disk up to some byte, and noise follows. */
    WRITES_GARBLED,
    /** A sync fails, and the kernel goes on showing bytes that it never wrote. */
    SYNC_FAILS,
    DISK_FULL,
    CLOCK_SET_BACK,
    SEGMENT_BYTE_FLIPPED,
    SNAPSHOT_BYTE_FLIPPED,
    CLEAN_STOP
}
