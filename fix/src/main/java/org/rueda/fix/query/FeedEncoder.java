package org.rueda.fix.query;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.rueda.engine.money.Micros;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.SharedFields;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.MarketClock;
import org.rueda.venue.readmodel.FeedEntry;
import org.rueda.venue.readmodel.FeedUpdate;

/** Writes an update's entries for an X, or a snapshot's for a W, with the fields in the dictionaries' order. */
final class FeedEncoder implements Function<FeedUpdate, SharedFields> {
    static final Map<Character, FeedEntry.Type> TYPES = Map.ofEntries(
            Map.entry('0', FeedEntry.Type.BID),
            Map.entry('1', FeedEntry.Type.OFFER),
            Map.entry('2', FeedEntry.Type.TRADE),
            Map.entry('3', FeedEntry.Type.UNDERLYING_PRICE),
            Map.entry('4', FeedEntry.Type.OPEN),
            Map.entry('5', FeedEntry.Type.CLOSE),
            Map.entry('6', FeedEntry.Type.SETTLEMENT),
            Map.entry('7', FeedEntry.Type.HIGH),
            Map.entry('8', FeedEntry.Type.LOW),
            Map.entry('A', FeedEntry.Type.SURPLUS),
            Map.entry('B', FeedEntry.Type.VOLUME),
            Map.entry('C', FeedEntry.Type.OPEN_INTEREST),
            Map.entry('E', FeedEntry.Type.IMPLIED_BID),
            Map.entry('F', FeedEntry.Type.IMPLIED_OFFER),
            Map.entry('Q', FeedEntry.Type.AUCTION),
            Map.entry('W', FeedEntry.Type.OFFICIAL));

    private static final char EMPTY_BOOK = 'J';

    private final boolean isPrimary;
    private final Map<FeedEntry.Type, Character> letters = new EnumMap<>(FeedEntry.Type.class);
    private final Outbound out = new Outbound();

    FeedEncoder(Dialect dialect) {
        isPrimary = dialect == Dialect.PRIMARY;
        TYPES.forEach((letter, type) -> letters.put(type, letter));
        if (!isPrimary) {
            letters.putAll(Map.of(
                    FeedEntry.Type.IMPLIED_BID, '0', FeedEntry.Type.IMPLIED_OFFER, '1', FeedEntry.Type.AUCTION, '4'));
        }
    }

    /** A snapshot of nothing still has an entry, to bear its number. */
    static int count(FeedUpdate update) {
        return Math.max(1, update.entries().size());
    }

    @Override
    public SharedFields apply(FeedUpdate update) {
        out.begin(MsgType.OTHER);
        for (int i = 0; i < update.entries().size(); i++) {
            write(update, update.entries().get(i));
            sequence(update.sequenceAt(i));
        }
        if (update.entries().isEmpty()) {
            out.letter(Tags.MD_ENTRY_TYPE, isPrimary ? EMPTY_BOOK : '0').integer(Tags.MD_ENTRY_SIZE, 0);
            sequence(update.lastSequence());
        }
        return new SharedFields(out);
    }

    /** FIX 4.4 has no RptSeq in market data. */
    private void sequence(long number) {
        out.integer(isPrimary ? Tags.RPT_SEQ : Tags.QUOTE_ENTRY_ID, number);
    }

    private void write(FeedUpdate update, FeedEntry entry) {
        FeedEntry.Trade trade = entry.trade();
        if (!update.isSnapshot()) {
            out.letter(Tags.MD_UPDATE_ACTION, action(entry.action()));
        }
        out.letter(Tags.MD_ENTRY_TYPE, requireNonNull(letters.get(entry.type())));
        if (trade != null && (isPrimary || !update.isSnapshot())) {
            out.integer(Tags.MD_ENTRY_ID, trade.number());
        }
        if (!update.isSnapshot()) {
            out.text(Tags.SYMBOL, update.symbol());
        }
        out.micros(Tags.MD_ENTRY_PX, entry.priceMicros());
        if (entry.lots() != Micros.NONE) {
            out.integer(Tags.MD_ENTRY_SIZE, Math.abs(entry.lots()));
        }
        if (trade != null) {
            out.timeOfDay(Tags.MD_ENTRY_TIME, MarketClock.utcMillis(trade.timeNanos()));
        }
        if (trade != null && trade.cause() != null) {
            out.letter(Tags.MD_ENTRY_ORIGINATOR, cause(trade.cause()));
        } else if (entry.type() == FeedEntry.Type.IMPLIED_BID || entry.type() == FeedEntry.Type.IMPLIED_OFFER) {
            MarketData.markImplied(out, isPrimary);
        } else if (entry.type() == FeedEntry.Type.SURPLUS && entry.lots() != Micros.NONE) {
            MarketData.markSurplus(out, entry.lots());
        } else if (entry.type() == FeedEntry.Type.AUCTION && !isPrimary) {
            out.letter(Tags.OPEN_CLOSE_SETTL_FLAG, MarketData.THEORETICAL);
        }
    }

    private static char action(FeedEntry.Action action) {
        return switch (action) {
            case NEW -> '0';
            case CHANGE -> '1';
            case DELETE -> '2';
        };
    }

    private static char cause(FeedEntry.Cause cause) {
        return switch (cause) {
            case BUYER -> 'B';
            case SELLER -> 'S';
            case AUCTION -> 'A';
            case NEGOTIATED -> 'N';
            case LEG -> 'L';
        };
    }
}
