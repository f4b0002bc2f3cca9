package org.rueda.fix;

import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.TransferEndedDecoder;
import org.rueda.journal.record.TransferRequestedDecoder;
import org.rueda.journal.record.TransferredDecoder;
import org.rueda.venue.state.Directory;

/** Tells of a transfer to the logins that reach either account, each of its own side. */
final class TransferRouter {
    private final Directory directory;
    private final WaitingTransfers waiting;
    private final ReportDelivery delivery;

    TransferRouter(Directory directory, WaitingTransfers waiting, ReportDelivery delivery) {
        this.directory = directory;
        this.waiting = waiting;
        this.delivery = delivery;
    }

    /** The operator's never waits, so it is told of only as it moves. */
    void requested(TransferRequestedDecoder request) {
        if (!directory.agent(request.login()).isEmpty()) {
            waiting.add(request.to(), request.id(), request.series(), request.lots());
            tell(request.from(), request.to());
        }
    }

    void ended(TransferEndedDecoder end) {
        waiting.remove(end.to(), end.id());
        if (end.reason() != EndReason.NULL_VAL) {
            tell(end.from(), end.to());
        }
    }

    void moved(TransferredDecoder move) {
        tell(move.from(), move.to());
    }

    private void tell(int from, int to) {
        delivery.report.isForBuyer = false;
        delivery.tellAgent(from);
        delivery.report.isForBuyer = true;
        delivery.tellAgent(to);
    }
}
