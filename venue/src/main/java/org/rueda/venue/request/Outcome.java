package org.rueda.venue.request;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Warning;

/**
 * What the rules made of a command, now durable.
 *
 * @param record the command's number in the journal
 * @param order the number of the order that it entered; otherwise 0
 * @param refusal null if it took effect
 * @param explanation of the refusal
 * @param result null unless it concerned a half, a transfer or a bust
 * @param trades the negotiated trade that it made, or those that it busted or repriced
 * @param repeated null if the command was sent; otherwise the earlier request, whose outcome this is
 */
public record Outcome(
        long record,
        long order,
        @Nullable Reason refusal,
        String explanation,
        List<Warned> warnings,
        @Nullable Result result,
        List<Long> trades,
        @Nullable RequestKey repeated) {
    /** What came of a command that can end in several ways. Snapshots hold the names. */
    public enum Result {
        WAITING,
        TRADED,
        TRANSFERRED,
        HALF_CANCELLED,
        TRANSFER_CANCELLED,
        BUSTED,
        REPRICED
    }

    /** Something that took effect, and may be a slip. */
    public record Warned(Warning kind, String message) {}
}
