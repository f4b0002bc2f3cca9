package org.rueda.fix;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.quote.QuoteEntry;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;
import org.rueda.journal.record.MassQuoteEncoder;
import org.rueda.journal.record.ProtectEncoder;
import org.rueda.journal.record.YesNo;
import org.rueda.venue.state.Directory;

/** Turns a MassQuote into one command: its quotes, or with none the protection that it sets. */
final class MassQuoteEntry {
    /** Of all its ids and symbols, so that the command fits a record and its acknowledgement a message. */
    private static final int MAX_NAME_BYTES = 38_000;

    private static final int TRADEABLE = 1;

    /** Times to expire at, other settlements, legs, and prices as rates or yields. */
    private static final int[] UNSUPPORTED = {
        62, 64, 188, 189, 190, 191, 192, 193, 367, 555, 631, 632, 633, 634, 642, 643
    };

    private static final int[] PROTECTION = {
        Tags.PROTECTION_SECONDS, Tags.PROTECTION_LOTS, Tags.PROTECTION_DELTA, Tags.PROTECTION_VEGA
    };

    private static final int[] TERMS = {Tags.BID_PX, Tags.OFFER_PX, Tags.BID_SIZE, Tags.OFFER_SIZE};

    private final SessionJournal journal;
    private final Directory directory;
    private final RequestNames names;
    private final MassQuoteEncoder massQuote = new MassQuoteEncoder();
    private final ProtectEncoder protect = new ProtectEncoder();
    private final QuoteReply reply = new QuoteReply();

    // The entry in hand.
    private final RequestNames.Name id = new RequestNames.Name();
    private final RequestNames.Name symbol = new RequestNames.Name();
    private final long[] terms = new long[TERMS.length];
    private int nameBytes;

    MassQuoteEntry(SessionJournal journal, Directory directory, RequestNames names) {
        this.journal = journal;
        this.directory = directory;
        this.names = names;
    }

    /** Returns the reason if it offers nothing. */
    @Nullable
    String offer(Session session, Inbound message) {
        int unsupported = message.firstAsking(UNSUPPORTED);
        if (names.account.length == 0) {
            return "A mass quote needs an Account (1)";
        } else if (unsupported != 0) {
            return Codes.unsupported(unsupported);
        } else if (message.has(Tags.QUOTE_TYPE) && message.integer(Tags.QUOTE_TYPE) != TRADEABLE) {
            return "Every quote can be traded: QuoteType is 1";
        } else if (message.flag(Tags.POSS_RESEND)) {
            return "A quote that may have been taken is not taken again; send what is to stand now";
        }
        for (int tag : PROTECTION) {
            if (message.has(tag)) {
                return protect(session, message);
            }
        }
        return quote(session, message);
    }

    private @Nullable String quote(Session session, Inbound message) {
        int entries = message.count(Tags.QUOTE_ENTRY_ID);
        if (entries == 0
                || entries > QuoteEntry.MAX_ENTRIES
                || message.count(Tags.QUOTE_SET_ID) > QuoteReply.MAX_SETS) {
            return "A mass quote has 1 to " + QuoteEntry.MAX_ENTRIES + " entries, in " + QuoteReply.MAX_SETS
                    + " sets at most";
        }
        journal.stamp(journal.begin(massQuote).origin(), session);
        massQuote.keepOnDisconnect(requireNonNull(session.connection).keepsQuotes ? YesNo.YES : YesNo.NO);
        reply.begin(message.letter(Tags.QUOTE_RESPONSE_LEVEL, (char) ('0' + QuoteReply.REFUSALS)) - '0');
        String refusal = writeEntries(message, massQuote.entriesCount(entries));
        if (refusal == null) {
            massQuote.putId(names.requestId.bytes, 0, names.requestId.length);
            massQuote.putAccount(names.account.bytes, 0, names.account.length);
            journal.offer(session, massQuote.putReply(reply.bytes(), 0, reply.length()));
        }
        return refusal;
    }

    private @Nullable String writeEntries(Inbound message, MassQuoteEncoder.EntriesEncoder entries) {
        nameBytes = 0;
        boolean isInSet = false;
        String refusal = null;
        for (int place = 0; place < message.size() && refusal == null; ) {
            int tag = message.tagAt(place);
            int end = place + 1;
            if (tag == Tags.QUOTE_SET_ID) {
                isInSet = true;
                refusal = addSet(message, place);
            } else if (tag == Tags.QUOTE_ENTRY_ID && isInSet) {
                end = endOfEntry(message, place);
                refusal = readEntry(message, place, end);
                refusal = refusal == null ? writeEntry(message, entries) : refusal;
                refusal = refusal == null ? null : "Entry " + message.textAt(place) + ": " + refusal;
            } else if (tag == Tags.QUOTE_ENTRY_ID || tag == Tags.SYMBOL || termAt(message, place) >= 0) {
                refusal = "Tag " + tag + " is out of place: a set starts with 302, and each of its entries with 299";
            }
            place = end;
        }
        return refusal;
    }

    private @Nullable String addSet(Inbound message, int place) {
        id.length = message.utf8At(place, id.bytes);
        nameBytes += id.length;
        if (id.length > RequestNames.MAX_BYTES) {
            return RequestNames.TOO_LONG;
        }
        reply.addSet(id);
        return nameBytes > MAX_NAME_BYTES ? tooLong() : null;
    }

    private static String tooLong() {
        return "A mass quote's ids and symbols may have " + MAX_NAME_BYTES + " bytes in all";
    }

    private static int endOfEntry(Inbound message, int start) {
        int end = start + 1;
        while (end < message.size()
                && message.tagAt(end) != Tags.QUOTE_ENTRY_ID
                && message.tagAt(end) != Tags.QUOTE_SET_ID) {
            end++;
        }
        return end;
    }

    private static int termAt(Inbound message, int place) {
        int term = message.tagAt(place) - Tags.BID_PX;
        return term < TERMS.length ? term : -1;
    }

    private @Nullable String readEntry(Inbound message, int start, int end) {
        id.length = message.utf8At(start, id.bytes);
        Arrays.fill(terms, Values.NONE);
        int symbolAt = -1;
        int currencyAt = -1;
        for (int place = start + 1; place < end; place++) {
            int tag = message.tagAt(place);
            int term = termAt(message, place);
            if ((term >= 0 && terms[term] != Values.NONE) || (tag == Tags.SYMBOL && symbolAt >= 0)) {
                return "it has tag " + tag + " twice";
            } else if (term >= 0) {
                terms[term] = message.microsAt(place);
            } else if (tag == Tags.SYMBOL) {
                symbolAt = place;
            } else if (tag == Tags.CURRENCY) {
                currencyAt = place;
            } else if (tag == Tags.ORD_TYPE && !message.textAt(place).equals("2")) {
                return "a quote's sides are limit orders: OrdType is 2";
            }
        }
        symbol.length = message.utf8At(symbolAt, symbol.bytes);
        nameBytes += id.length + symbol.length;
        if (symbol.length == 0) {
            return "it needs a Symbol (55)";
        } else if (Math.max(id.length, symbol.length) > RequestNames.MAX_BYTES) {
            return RequestNames.TOO_LONG;
        }
        Series series = currencyAt < 0 ? null : directory.market().series(message.textAt(symbolAt));
        if (series != null && !series.currency().name().equals(message.textAt(currencyAt))) {
            return "the series trades in " + series.currency().name();
        }
        return nameBytes > MAX_NAME_BYTES ? tooLong() : null;
    }

    private @Nullable String writeEntry(Inbound message, MassQuoteEncoder.EntriesEncoder entries) {
        long bidSize = size(terms[0], terms[2], message, Tags.DEF_BID_SIZE);
        long offerSize = size(terms[1], terms[3], message, Tags.DEF_OFFER_SIZE);
        if (bidSize == Values.NONE || offerSize == Values.NONE) {
            return "a price needs a size, which is 0 to pull that side";
        } else if (bidSize % Values.MICROS != 0 || offerSize % Values.MICROS != 0) {
            return "sizes are whole lots";
        }
        entries.next().bid(terms[0]).bidLots(lots(bidSize)).offer(terms[1]).offerLots(lots(offerSize));
        entries.putSymbol(symbol.bytes, 0, symbol.length).putId(id.bytes, 0, id.length);
        reply.addEntry();
        return null;
    }

    private static long size(long price, long given, Inbound message, int defaultTag) {
        if (given != Values.NONE) {
            return given;
        }
        return price == Values.NONE ? 0 : message.micros(defaultTag);
    }

    /** Too many to be said are still too many, for the engine to refuse. */
    private static int lots(long sizeMicros) {
        return (int) Math.max(-Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, sizeMicros / Values.MICROS));
    }

    private @Nullable String protect(Session session, Inbound message) {
        symbol.length = message.utf8(Tags.UNDERLYING_SYMBOL, symbol.bytes);
        if (message.has(Tags.QUOTE_ENTRY_ID) || message.count(Tags.UNDERLYING_SYMBOL) != 1) {
            return "Protection is set by a mass quote of one set, with an UnderlyingSymbol (311) and no entry";
        } else if (symbol.length > RequestNames.MAX_BYTES) {
            return RequestNames.TOO_LONG;
        }
        journal.stamp(journal.begin(protect).origin(), session);
        protect.seconds(limit(message, Tags.PROTECTION_SECONDS)).lots(limit(message, Tags.PROTECTION_LOTS));
        protect.delta(limit(message, Tags.PROTECTION_DELTA)).vega(limit(message, Tags.PROTECTION_VEGA));
        protect.putId(names.requestId.bytes, 0, names.requestId.length);
        protect.putAccount(names.account.bytes, 0, names.account.length);
        journal.offer(session, protect.putSymbol(symbol.bytes, 0, symbol.length));
        return null;
    }

    /** A zero counts as absent. */
    private static long limit(Inbound message, int tag) {
        return message.has(tag) && message.integer(tag) != 0 ? message.integer(tag) : ProtectEncoder.lotsNullValue();
    }
}
