package org.rueda.fix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Market;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.Frame;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.record.MassQuoteDecoder;
import org.rueda.journal.record.ProtectDecoder;
import org.rueda.journal.record.ProtectionTrippedDecoder;
import org.rueda.journal.record.QuoteDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.venue.state.Directory;

/** MassQuoteAcknowledgements: of quotes, of protection, and of protection that has tripped. */
final class QuoteReports {
    // QuoteRejectReason and QuoteEntryRejectReason.
    static final int UNKNOWN_SYMBOL = 1;
    static final int OTHER = 99;
    private static final int NOT_AUTHORISED = 9;

    // QuoteStatus.
    private static final int ACCEPTED = 0;
    private static final int REJECTED = 5;
    private static final int REMOVED_FROM_MARKET = 6;

    /** More would not fit the Text. */
    private static final int MAX_WORDED = 20;

    private record Refusal(String id, String symbol, Reason reason) {}

    private final Directory directory;
    private final MassQuoteDecoder massQuote = new MassQuoteDecoder();
    private final UnsafeBuffer text = new UnsafeBuffer(0, 0);

    QuoteReports(Directory directory) {
        this.directory = directory;
    }

    /** Leaves the decoder at the command's id, and returns how many entries it has. */
    static int skipEntries(MassQuoteDecoder command) {
        MassQuoteDecoder.EntriesDecoder entries = command.entries();
        while (entries.hasNext()) {
            entries.next().sbeSkip();
        }
        return entries.count();
    }

    /** A mass quote that was taken, though perhaps none of its entries was. */
    void taken(Outbound out, Report report, Transaction records, Dialect dialect) {
        int entries = skipEntries(Frame.read(massQuote, records.command, 0));
        int refused = report.secondFigure;
        out.begin(MsgType.MASS_QUOTE_ACK).integer(Tags.QUOTE_STATUS, refused == entries ? REJECTED : ACCEPTED);
        identify(out);
        massQuote.wrapReply(text);
        out.integer(Tags.QUOTE_RESPONSE_LEVEL, QuoteReply.level(text));
        if (report.refusals != null) {
            listRefusals(out, report.refusals, refused, records, dialect);
        }
    }

    private void identify(Outbound out) {
        massQuote.wrapId(text);
        out.utf8(Tags.QUOTE_ID, text);
        massQuote.wrapAccount(text);
        out.utf8(Tags.ACCOUNT, text);
    }

    /** With the reply in {@link #text}. */
    private void listRefusals(Outbound out, DirectBuffer events, int count, Transaction records, Dialect dialect) {
        Map<Integer, EntryRefusedDecoder> byEntry = new HashMap<>();
        for (int at = 0; byEntry.size() < count; at += Frame.length(events, at)) {
            EntryRefusedDecoder event = Frame.read(new EntryRefusedDecoder(), events, at);
            byEntry.put(event.entry(), event);
        }
        MassQuoteDecoder.EntriesDecoder entries =
                Frame.read(massQuote, records.command, 0).entries();
        StringJoiner words = new StringJoiner("; ", count + " of " + entries.count() + " entries refused. ", "");
        List<QuoteReply.QuoteSet> sets = QuoteReply.sets(text);
        List<List<Refusal>> bySet = new ArrayList<>();
        int entry = 0;
        int worded = 0;
        for (QuoteReply.QuoteSet set : sets) {
            List<Refusal> refusals = new ArrayList<>();
            for (int i = 0; i < set.entries(); i++) {
                String symbol = entries.next().symbol();
                String id = entries.id();
                EntryRefusedDecoder event = byEntry.get(++entry);
                if (event != null) {
                    refusals.add(new Refusal(id, symbol, event.reason()));
                }
                if (event != null && worded++ < MAX_WORDED) {
                    words.add(id + ": " + RefusalText.of(event));
                }
            }
            bySet.add(refusals);
        }
        out.text(Tags.TEXT, words.toString());
        if (QuoteReply.level(text) != QuoteReply.SUMMARY) {
            writeSets(out, sets, bySet, dialect);
        }
    }

    private static void writeSets(
            Outbound out, List<QuoteReply.QuoteSet> sets, List<List<Refusal>> bySet, Dialect dialect) {
        out.integer(
                Tags.NO_QUOTE_SETS,
                bySet.stream().filter(refusals -> !refusals.isEmpty()).count());
        for (int i = 0; i < sets.size(); i++) {
            if (!bySet.get(i).isEmpty()) {
                out.text(Tags.QUOTE_SET_ID, sets.get(i).id());
                out.integer(Tags.NO_QUOTE_ENTRIES, bySet.get(i).size());
            }
            for (Refusal refusal : bySet.get(i)) {
                // FIX 4.4 has no "other" for an entry.
                int code = code(refusal.reason);
                out.text(Tags.QUOTE_ENTRY_ID, refusal.id).text(Tags.SYMBOL, refusal.symbol);
                out.integer(
                        Tags.QUOTE_ENTRY_REJECT_REASON,
                        code == OTHER && dialect == Dialect.FIX44 ? NOT_AUTHORISED : code);
            }
        }
    }

    /** A quote, a mass quote or a protection that was refused whole. */
    void refused(Outbound out, Transaction records) {
        RefusedDecoder refusal = Frame.read(new RefusedDecoder(), records.subject, 0);
        rejected(out, code(refusal.reason()));
        if (records.commandType() == MassQuoteDecoder.TEMPLATE_ID) {
            skipEntries(Frame.read(massQuote, records.command, 0));
            identify(out);
        } else if (records.commandType() == QuoteDecoder.TEMPLATE_ID) {
            QuoteDecoder quote = Frame.read(new QuoteDecoder(), records.command, 0);
            out.text(Tags.QUOTE_ID, quote.id()).text(Tags.ACCOUNT, quote.account());
        } else {
            ProtectDecoder protect = Frame.read(new ProtectDecoder(), records.command, 0);
            out.text(Tags.QUOTE_ID, protect.id()).text(Tags.ACCOUNT, protect.account());
        }
        out.text(Tags.TEXT, RefusalText.of(refusal));
    }

    void protectionSet(Outbound out, Transaction records) {
        ProtectDecoder protect = Frame.read(new ProtectDecoder(), records.command, 0);
        out.begin(MsgType.MASS_QUOTE_ACK).integer(Tags.QUOTE_STATUS, ACCEPTED);
        out.text(Tags.QUOTE_ID, protect.id()).text(Tags.ACCOUNT, protect.account());
        boolean isLifted = protect.seconds() == ProtectDecoder.secondsNullValue();
        underlying(out.text(Tags.TEXT, isLifted ? "Protection lifted" : "Protection set"), protect.symbol());
    }

    void tripped(Outbound out, Transaction records) {
        ProtectionTrippedDecoder trip = Frame.read(new ProtectionTrippedDecoder(), records.subject, 0);
        Market market = directory.market();
        out.begin(MsgType.MASS_QUOTE_ACK).integer(Tags.QUOTE_STATUS, REMOVED_FROM_MARKET);
        out.text(Tags.ACCOUNT, market.account(trip.account()).name());
        out.text(
                Tags.TEXT,
                "Protection tripped at lots " + trip.lots() + ", delta " + trip.delta() + ", vega " + trip.vega());
        underlying(out, market.underlying(trip.underlying()).symbol());
    }

    private static void underlying(Outbound out, String symbol) {
        out.integer(Tags.NO_QUOTE_SETS, 1).text(Tags.QUOTE_SET_ID, symbol).text(Tags.UNDERLYING_SYMBOL, symbol);
    }

    /** The gateway's refusal of an i or a Z that it can't put to the engine. */
    static Outbound refusal(Outbound out, Inbound request, String why) {
        return echo(rejected(out, OTHER), request).text(Tags.TEXT, why);
    }

    static Outbound rejected(Outbound out, int reason) {
        return out.begin(MsgType.MASS_QUOTE_ACK)
                .integer(Tags.QUOTE_STATUS, REJECTED)
                .integer(Tags.QUOTE_REJECT_REASON, reason);
    }

    static Outbound echo(Outbound out, Inbound request) {
        return out.echo(Tags.QUOTE_ID, request, Tags.QUOTE_ID).text(Tags.ACCOUNT, Codes.account(request));
    }

    private static int code(Reason reason) {
        return switch (reason) {
            case UNKNOWN_SERIES, UNKNOWN_UNDERLYING -> UNKNOWN_SYMBOL;
            case MARKET_CLOSED, SERIES_CLOSED, HALTED, IN_CALL, DAY_ENDED, DAY_ENDING -> 2;
            case BAD_LOTS,
                    BELOW_MINIMUM_LOTS,
                    BELOW_MINIMUM_AMOUNT,
                    AMOUNT_TOO_LARGE,
                    POSITION_TOO_LARGE,
                    OVER_LIMIT,
                    OVER_LOTS,
                    OVER_VALUE,
                    NO_CREDIT,
                    BARE_WRITING,
                    CAPACITY -> 3;
            case CROSSED_QUOTE, CROSSES_OWN -> 7;
            case BAD_PRICE, OFF_TICK, BELOW_BAND, ABOVE_BAND, UNPRICEABLE -> 8;
            case PROTECTION_TRIPPED, NOT_ALLOWED, UNKNOWN_ACCOUNT -> NOT_AUTHORISED;
            case KILL_SWITCH, OPENINGS_SUSPENDED, CLOSING_ONLY, OVERDUE, MISSED_CALL, IN_DEFAULT -> NOT_AUTHORISED;
            default -> OTHER;
        };
    }
}
