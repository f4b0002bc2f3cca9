package org.rueda.cli.run;

import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.rueda.engine.money.Micros;
import org.rueda.journal.Frame;
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.AuctionHeldDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.HalfEndedDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.PhaseChangedDecoder;
import org.rueda.journal.record.ProtectionTrippedDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TransferEndedDecoder;

/** What a run's summary says of auctions, busts, negotiated trades, transfers and protections, if it had any. */
final class DayCounts {
    private enum Counted {
        AUCTIONS("auctions"),
        INTERRUPTIONS("interruptions"),
        NEGOTIATED("negotiated trades"),
        UNMATCHED("negotiated halves that ended unmatched"),
        BUSTED("trades busted"),
        REPRICED("trades repriced"),
        TRANSFERS("transfers"),
        TRIPPED("protections tripped");

        final String label;

        Counted(String label) {
            this.label = label;
        }
    }

    private final Map<Counted, Long> counts = new EnumMap<>(Counted.class);

    void onEvent(DirectBuffer buffer, int offset) {
        Counted counted = switch (Frame.templateId(buffer, offset)) {
            case AuctionHeldDecoder.TEMPLATE_ID -> Counted.AUCTIONS;
            case PhaseChangedDecoder.TEMPLATE_ID ->
                Frame.read(new PhaseChangedDecoder(), buffer, offset).auction() == Auction.INTERRUPTION
                        ? Counted.INTERRUPTIONS
                        : null;
            case NegotiatedDecoder.TEMPLATE_ID -> Counted.NEGOTIATED;
            case ProtectionTrippedDecoder.TEMPLATE_ID -> Counted.TRIPPED;
            case HalfEndedDecoder.TEMPLATE_ID -> Counted.UNMATCHED;
            case TradeBustedDecoder.TEMPLATE_ID ->
                Frame.read(new TradeBustedDecoder(), buffer, offset).newPrice() == Micros.NONE
                        ? Counted.BUSTED
                        : Counted.REPRICED;
            case TransferEndedDecoder.TEMPLATE_ID ->
                Frame.read(new TransferEndedDecoder(), buffer, offset).reason() == EndReason.NULL_VAL
                        ? Counted.TRANSFERS
                        : null;
            default -> null;
        };
        if (counted != null) {
            counts.merge(counted, 1L, Long::sum);
        }
    }

    void print(PrintWriter out) {
        if (!counts.isEmpty()) {
            out.println(counts.entrySet().stream()
                    .map(count -> String.format(Locale.ROOT, "%s %,d", count.getKey().label, count.getValue()))
                    .collect(Collectors.joining(", ", "In this run: ", ".")));
        }
    }
}
