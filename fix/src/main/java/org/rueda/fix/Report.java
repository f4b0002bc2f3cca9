package org.rueda.fix;

import org.agrona.DirectBuffer;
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

    /**
     * For a leg, its match; for a negotiated trade, its halves; for an implied fill's leg, that fill; for a replace,
     * its new terms if it has any; otherwise the same as {@link #record}.
     */
    long matchRecord;

    /** Which side of a match or a trade it is for. In a transfer, the buyer is who gets the lots. */
    boolean isForBuyer;

    /** Whether the client may have had it before, under another number. */
    boolean isPossResend;

    /** Whether the rules had been revised by then. A report from before is resent in the words that it first had. */
    boolean isRevised;

    /** For a price that was out of bounds: whether the series had a band as a percentage, which has its own code. */
    boolean hasBand;

    /** Its MsgSeqNum. */
    int number;

    /**
     * Two figures that the records lack and that may since have changed. For a refused cancel, the order's number and
     * status; for an assignment, the strike and the open interest; for a mass cancel, the orders ended and why it was
     * refused; for an order's event, its terms; for a bust, the record in the fill's ExecID and its kind; and for a
     * negotiated half or trade, the record in its TrdMatchID and its TradeReportType.
     */
    long figure;

    int secondFigure;

    /** The order as it then stood: the one that has a refused order's id, or whose fill was busted. */
    @Nullable
    OrderView standing;

    /**
     * For a mass quote's acknowledgement: the records of its refused entries, end to end, if it has any. The second
     * figure counts them.
     */
    @Nullable
    DirectBuffer refusals;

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
