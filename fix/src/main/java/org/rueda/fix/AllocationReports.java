package org.rueda.fix;

import org.rueda.engine.core.RefusalText;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.Frame;
import org.rueda.journal.record.DistributeDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.venue.MarketClock;

/** The answer (P) to an allocation. */
final class AllocationReports {
    private static final int ACCEPTED = 0;
    private static final int REJECTED = 1;
    private static final int UNKNOWN_ACCOUNT = 0;
    private static final int WRONG_QUANTITY = 8;
    private static final int UNKNOWN_FILL = 10;
    private static final int OTHER = 7;

    private AllocationReports() {}

    static void accepted(Outbound out, Transaction records) {
        answer(out, records, ACCEPTED);
    }

    static void refused(Outbound out, Transaction records) {
        RefusedDecoder refused = Frame.read(new RefusedDecoder(), records.subject, 0);
        int code = switch (refused.reason()) {
            case UNKNOWN_ACCOUNT -> UNKNOWN_ACCOUNT;
            case DOES_NOT_ADD_UP -> WRONG_QUANTITY;
            case UNKNOWN_TRADE, TOO_LATE -> UNKNOWN_FILL;
            default -> OTHER;
        };
        answer(out, records, REJECTED).integer(Tags.ALLOC_REJ_CODE, code).text(Tags.TEXT, RefusalText.of(refused));
    }

    /** The gateway's refusal of a J that it can't put to the engine. */
    static Outbound refusal(Outbound out, Inbound request, long marketNanos, String why) {
        return answer(out, request.text(Tags.ALLOC_ID), marketNanos, REJECTED)
                .integer(Tags.ALLOC_REJ_CODE, OTHER)
                .text(Tags.TEXT, why);
    }

    private static Outbound answer(Outbound out, Transaction records, int status) {
        return answer(
                out,
                Frame.read(new DistributeDecoder(), records.command, 0).id(),
                records.origin().time(),
                status);
    }

    private static Outbound answer(Outbound out, String id, long marketNanos, int status) {
        out.begin(MsgType.ALLOCATION_ACK).text(Tags.ALLOC_ID, id).integer(Tags.ALLOC_STATUS, status);
        return out.timestamp(Tags.TRANSACT_TIME, MarketClock.utcMillis(marketNanos));
    }
}
