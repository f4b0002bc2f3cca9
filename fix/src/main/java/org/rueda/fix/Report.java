package org.rueda.fix;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Micros;
import org.rueda.venue.state.OrderView;

/** What it takes to find one report in the journal, and to write it again as it first was. */
final class Report {
    /** In place of the open interest of a draw whose record is from before it had one. */
    static final int UNKNOWN_OPEN_INTEREST = -1;

    /** The record that it tells of. */
    long record;

    /** The command of that record's transaction. */
    long commandRecord;

    /** For a leg, its match; for a replace, its new terms if it has any; otherwise the same as {@link #record}. */
    long matchRecord;

    /** Which order of a match it is for. */
    boolean isForBuyer;

    /** Whether the client may have had it before, under another number. */
    boolean isPossResend;

    /** Whether the rules had been revised by then. A report from before is resent in the words that it first had. */
    boolean isRevised;

    /** Its MsgSeqNum. */
    int number;

    /**
     * Two figures that the records lack and that may since have changed. For a refused cancel, the order's number and
     * status; for an assignment, the strike and the open interest; for a mass cancel, the orders ended and why it was
     * refused; and for an order's event, its terms.
     */
    long figure;

    int secondFigure;

    /** For the answer to an order whose id is known: the order that has the id, as it then stood. */
    @Nullable
    OrderView standing;

    /** Zeros stand for none, as they do in the reports of earlier releases. */
    void keepTerms(OrderView order) {
        figure = order.stopMicros - Micros.NONE;
        secondFigure = order.expireDay;
    }

    void giveTerms(OrderView order) {
        order.stopMicros = figure + Micros.NONE;
        order.expireDay = secondFigure;
    }
}
