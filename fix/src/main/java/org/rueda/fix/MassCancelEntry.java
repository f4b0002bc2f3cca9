package org.rueda.fix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.record.CancelAllEncoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OriginEncoder;
import org.rueda.journal.record.Reason;
import org.rueda.venue.MarketClock;
import org.rueda.venue.SeriesFacts;
import org.rueda.venue.state.Directory;

/** Turns a q into commands. Under FIX 4.4 a note follows them, from which its report (r) is written. */
final class MassCancelEntry {
    /** A MassCancelRejectReason. */
    static final int OTHER = 99;

    private static final int TARGET_PARTIES = 1461;

    /** One command's share of the orders. */
    private record Filter(Kind kind, String symbol, String underlying) {}

    private final AcceptorContext context;
    private final SessionJournal journal;
    private final Directory directory;
    private final RequestNames names;
    private final CancelAllEncoder cancelAll = new CancelAllEncoder();

    MassCancelEntry(AcceptorContext context, Directory directory, RequestNames names) {
        this.context = context;
        journal = context.journal;
        this.directory = directory;
        this.names = names;
    }

    /** Returns the reason if it offers nothing. */
    @Nullable
    String offer(Session session, Inbound message) {
        if (message.has(Tags.SIDE) || !Codes.isOurSegment(message)) {
            return "A mass cancel takes no Side, and the only MarketSegmentID is " + Codes.SEGMENT;
        } else if (message.has(TARGET_PARTIES)) {
            return Codes.unsupported(TARGET_PARTIES);
        }
        char scope = message.letter(Tags.MASS_CANCEL_REQUEST_TYPE, '?');
        List<Filter> filters = filters(scope, message);
        if (filters.isEmpty()) {
            return scope == '4'
                    ? "No series has that CFICode"
                    : "MassCancelRequestType is 1 with a Symbol, 2 with an UnderlyingSymbol, 4 with a CFICode, or 7";
        }
        boolean isReported = message.dialect() == Dialect.FIX44;
        for (int i = 0; i < filters.size(); i++) {
            OriginEncoder origin = journal.begin(cancelAll).origin();
            if (isReported || i + 1 < filters.size()) {
                journal.stampAhead(origin, session);
            } else {
                journal.stamp(origin, session);
            }
            Filter filter = filters.get(i);
            cancelAll.kind(filter.kind).putId(names.requestId.bytes, 0, names.requestId.length);
            cancelAll.putAccount(names.account.bytes, 0, names.account.length);
            journal.offer(session, cancelAll.symbol(filter.symbol).underlying(filter.underlying));
        }
        if (isReported) {
            journal.reportMassCancel(session, report(message));
        }
        return null;
    }

    /** The 9 is Primary's way to refuse, and goes under FIX 4.4 too. */
    void refuse(Session session, Inbound message, long execNumber, String why) {
        Outbound reject = RefusalReports.of(
                context.body, message, execNumber, MarketClock.utcMillis(context.venue.marketNanos()), why);
        RefusalReports.addUnknownOrder(reject, message);
        if (message.dialect() != Dialect.FIX44) {
            journal.refuse(session, reject);
            return;
        }
        journal.refuseAhead(session, reject);
        journal.reportMassCancel(session, report(message).text(Tags.TEXT, why));
    }

    static int rejectReason(Reason reason) {
        return switch (reason) {
            case UNKNOWN_SERIES -> 1;
            case UNKNOWN_UNDERLYING -> 2;
            default -> OTHER;
        };
    }

    /** Writes the report from its note, which starts with the type of the request. */
    static void completeReport(DirectBuffer note, Outbound out, Report report, Dialect dialect) {
        char scope = (char) note.getByte(SessionNotes.ANSWER_BODY + "530=".length());
        SessionNotes.writeAnswer(note, out).id(Tags.ORDER_ID, 'M', report.record);
        if (dialect == Dialect.PRIMARY) {
            out.id(Tags.MASS_ACTION_REPORT_ID, 'M', report.record);
        }
        if (report.secondFigure == 0) {
            out.letter(Tags.MASS_CANCEL_RESPONSE, scope).integer(Tags.TOTAL_AFFECTED_ORDERS, report.figure);
        } else {
            // FIX 4.4 gives the reason one character, so "not supported" stands for any other.
            out.letter(Tags.MASS_CANCEL_RESPONSE, '0')
                    .integer(Tags.MASS_CANCEL_REJECT_REASON, report.secondFigure == OTHER ? 0 : report.secondFigure);
        }
    }

    private Outbound report(Inbound request) {
        Outbound out = context.body.begin(MsgType.MASS_CANCEL_REPORT);
        for (int tag : new int[] {Tags.MASS_CANCEL_REQUEST_TYPE, Tags.CL_ORD_ID, Tags.SYMBOL, Tags.UNDERLYING_SYMBOL}) {
            out.echo(tag, request, tag);
        }
        return out.timestamp(Tags.TRANSACT_TIME, MarketClock.utcMillis(context.venue.marketNanos()));
    }

    private List<Filter> filters(char scope, Inbound message) {
        String underlying = message.text(Tags.UNDERLYING_SYMBOL);
        boolean isName = !underlying.isEmpty() && underlying.getBytes(UTF_8).length <= RequestNames.MAX_BYTES;
        return switch (scope) {
            case '1' ->
                names.symbol.length > 0 ? List.of(new Filter(Kind.NULL_VAL, message.text(Tags.SYMBOL), "")) : List.of();
            case '2' -> isName ? List.of(new Filter(Kind.NULL_VAL, "", underlying)) : List.of();
            case '4' -> ofCfi(message.text(Tags.CFI_CODE));
            case '7' -> List.of(new Filter(Kind.NULL_VAL, "", ""));
            default -> List.of();
        };
    }

    /** By kind where the code takes in all of it, and otherwise series by series. */
    private List<Filter> ofCfi(String cfi) {
        List<Series> listed = directory.market().liveSeries();
        Predicate<Series> hasCode = series -> SeriesFacts.cfi(series).equals(cfi);
        List<Filter> filters = new ArrayList<>();
        for (Kind kind :
                listed.stream().filter(hasCode).map(Series::kind).distinct().toList()) {
            List<Series> ofKind =
                    listed.stream().filter(series -> series.kind() == kind).toList();
            if (ofKind.stream().allMatch(hasCode)) {
                filters.add(new Filter(kind, "", ""));
            } else {
                ofKind.stream().filter(hasCode).forEach(series -> filters.add(new Filter(kind, series.symbol(), "")));
            }
        }
        return filters;
    }
}
