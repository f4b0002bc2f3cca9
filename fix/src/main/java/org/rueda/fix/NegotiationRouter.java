package org.rueda.fix;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Frame;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.HalfEndedDecoder;
import org.rueda.journal.record.HalfEnteredDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.Side;

/** Says who is told of each half of a negotiated trade, and of the trade. */
final class NegotiationRouter {
    private final WaitingHalves halves;
    private final ReportDelivery delivery;
    private final Report report;

    /** The half of this transaction, if it found its mirror image waiting and has yet to trade. */
    private WaitingHalves.@Nullable Half meeting;

    private long negotiatedRecord;

    NegotiationRouter(WaitingHalves halves, ReportDelivery delivery) {
        this.halves = halves;
        this.delivery = delivery;
        report = delivery.report;
    }

    void entered(HalfEnteredDecoder event) {
        WaitingHalves.Half half = halves.add(report.record, event);
        meeting = halves.hasMirror(half) ? half : null;
        about(half, meeting == null ? NegotiationReports.SUBMIT : NegotiationReports.ACCEPT);
        delivery.tellOwner(half.login(), half.account());
        if (meeting == null) {
            allege(half);
        } else {
            delivery.keepSubject();
        }
    }

    void ended(HalfEndedDecoder event) {
        WaitingHalves.Half half = halves.get(event.login(), event.id());
        boolean wasAlleged = halves.remove(half);
        about(half, NegotiationReports.CANCEL);
        delivery.tellOwner(half.login(), half.account());
        if (wasAlleged) {
            about(half, NegotiationReports.ALLEGED);
            delivery.tellLoginsOf(half.offer().counterparty());
        }
        // The half that came to meet this one is left waiting, so its counterparty hears of it after all.
        if (event.reason() == EndReason.FAILED_CHECKS && meeting != null && !halves.hasMirror(meeting)) {
            delivery.about(meeting.record(), delivery.transaction.match, 0);
            allege(meeting);
        }
    }

    void met() {
        negotiatedRecord = report.record;
        delivery.keepSubject();
    }

    void traded() {
        NegotiatedDecoder met = Frame.read(new NegotiatedDecoder(), delivery.transaction.match, 0);
        WaitingHalves.Half buy = halves.get(met.buyLogin(), met.buyId());
        WaitingHalves.Half sell = halves.get(met.sellLogin(), met.sellId());
        about(buy.record() < sell.record() ? buy : sell, NegotiationReports.ACCEPT);
        report.matchRecord = negotiatedRecord;
        for (WaitingHalves.Half half : List.of(buy, sell)) {
            halves.remove(half);
            report.isForBuyer = half.offer().side() == Side.BUY;
            delivery.tellFirm(half.login(), half.account());
        }
    }

    private void allege(WaitingHalves.Half half) {
        halves.allege(half);
        about(half, NegotiationReports.ALLEGED);
        delivery.tellLoginsOf(half.offer().counterparty());
    }

    private void about(WaitingHalves.Half half, int type) {
        report.figure = half.record();
        report.secondFigure = type;
    }
}
