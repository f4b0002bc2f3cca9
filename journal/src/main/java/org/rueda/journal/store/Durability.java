package org.rueda.journal.store;

/** What has happened to a command's records by the time that it is answered. */
public enum Durability {
    /** They are on the disk. */
    SYNC,
    /** The operating system has them: they survive the process, but a power cut loses the latest. */
    OS
}
