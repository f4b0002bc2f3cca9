package org.rueda.fix;

import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.record.CancelQuotesEncoder;

/** Turns a Z into a command for each thing that it names. A note follows them, from which its answer (b) is written. */
final class QuoteCancelEntry {
    private static final int MAX_NAMED = 100;
    private static final int TARGET_PARTIES = 1461;

    // QuoteCancelType, and the QuoteStatus that answers it.
    private static final char BY_SYMBOL = '1';
    private static final char BY_UNDERLYING = '3';
    private static final char ALL = '4';

    private final AcceptorContext context;
    private final RequestNames names;
    private final CancelQuotesEncoder cancel = new CancelQuotesEncoder();

    QuoteCancelEntry(AcceptorContext context, RequestNames names) {
        this.context = context;
        this.names = names;
    }

    /** Returns the reason if it offers nothing. */
    @Nullable
    String offer(Session session, Inbound message) {
        char scope = message.letter(Tags.QUOTE_CANCEL_TYPE, '?');
        List<String> named = named(scope, message).stream().distinct().toList();
        if (named.isEmpty() || named.size() > MAX_NAMED) {
            return "QuoteCancelType is 1 with symbols, 3 with underlyings, or 4 for all; and names " + MAX_NAMED
                    + " at most";
        } else if (!named.stream().allMatch(RequestNames::fits)) {
            return RequestNames.TOO_LONG;
        } else if (message.has(TARGET_PARTIES)) {
            return Codes.unsupported(TARGET_PARTIES);
        }
        SessionJournal journal = context.journal;
        for (String name : named) {
            journal.stampAhead(journal.begin(cancel).origin(), session);
            cancel.putId(names.requestId.bytes, 0, names.requestId.length);
            cancel.putAccount(names.account.bytes, 0, names.account.length);
            journal.offer(
                    session, cancel.symbol(scope == BY_SYMBOL ? name : "").underlying(scope == BY_SYMBOL ? "" : name));
        }
        // The note is read back by the status that it starts with, which a refusal takes the place of.
        Outbound answer = context.body.begin(MsgType.MASS_QUOTE_ACK).letter(Tags.QUOTE_STATUS, scope);
        journal.reportMassCancel(session, QuoteReports.echo(answer, message));
        return null;
    }

    private static List<String> named(char scope, Inbound message) {
        return switch (scope) {
            case BY_SYMBOL -> message.all(Tags.SYMBOL);
            case BY_UNDERLYING ->
                message.all(message.has(Tags.UNDERLYING_SYMBOL) ? Tags.UNDERLYING_SYMBOL : Tags.SYMBOL);
            case ALL -> List.of("");
            default -> List.of();
        };
    }

    static void completeAnswer(DirectBuffer note, Outbound out, Report report) {
        String count = "Sides cancelled: " + report.figure;
        if (report.secondFigure == 0) {
            SessionNotes.writeAnswer(note, out).text(Tags.TEXT, count);
            return;
        }
        int rest = SessionNotes.ANSWER_BODY + "297=1|".length();
        boolean isOther = report.secondFigure == MassCancelEntry.OTHER;
        QuoteReports.rejected(out, isOther ? QuoteReports.OTHER : QuoteReports.UNKNOWN_SYMBOL)
                .fields(note, rest, note.capacity() - rest)
                .text(Tags.TEXT, (isOther ? "The account" : "A symbol") + " is unknown. " + count);
    }
}
