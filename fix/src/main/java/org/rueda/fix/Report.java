package org.rueda.fix;

/** What it takes to find one report in the journal, and to write it again as it first was. */
final class Report {
    /** In place of the open interest of a draw whose record is from before it had one. */
    static final int UNKNOWN_OPEN_INTEREST = -1;

    /** The record that it tells of. */
    long record;

    /** The command of that record's transaction. */
    long commandRecord;

    /** For a leg, the match that it is part of; otherwise the same as {@link #record}. */
    long matchRecord;

    /** Which order of a match it is for. */
    boolean isForBuyer;

    /** Whether the client may have had it before, under another number. */
    boolean isPossResend;

    /** Its MsgSeqNum. */
    int number;

    /**
     * Two figures that the records lack and that may since have changed. For a refused cancel, the order's number and
     * status; for an assignment, the strike and the open interest.
     */
    long figure;

    int secondFigure;
}
