package org.rueda.engine.trading.book;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Text;
import org.rueda.journal.record.GroupSizeEncodingDecoder;
import org.rueda.journal.record.MassQuoteDecoder;
import org.rueda.journal.record.QuoteDecoder;

/** One entry at a time of the Quote or MassQuote in hand. A Quote has a single entry. Sides go by their code. */
public final class QuoteTerms {
    private static final int GROUP_HEADER = GroupSizeEncodingDecoder.ENCODED_LENGTH;

    private final Text commandId = new Text();
    private final Text entryId = new Text();
    private final Text account = new Text();
    private final Text symbol = new Text();
    private final long[] pricesMicros = new long[2];
    private final long[] lots = new long[2];

    private byte[] bytes = {};
    private boolean keepsOnDisconnect;
    private int entries;
    private int entry;
    private int entryBlockLength;
    private int nextEntryAt;

    QuoteTerms(Routes routes) {
        routes.keepCommand(QuoteDecoder.TEMPLATE_ID, this::readQuote);
        routes.keepCommand(MassQuoteDecoder.TEMPLATE_ID, this::readMassQuote);
    }

    public int entries() {
        return entries;
    }

    /** The number of the present entry, from 1. */
    public int entry() {
        return entry;
    }

    /** Goes on to that entry, unless it is there. */
    public void moveTo(int number) {
        while (entry < number) {
            int at = nextEntryAt;
            pricesMicros[0] = Bytes.getLong(bytes, at + MassQuoteDecoder.EntriesDecoder.bidEncodingOffset());
            pricesMicros[1] = Bytes.getLong(bytes, at + MassQuoteDecoder.EntriesDecoder.offerEncodingOffset());
            lots[0] = entryLots(at + MassQuoteDecoder.EntriesDecoder.bidLotsEncodingOffset());
            lots[1] = entryLots(at + MassQuoteDecoder.EntriesDecoder.offerLotsEncodingOffset());
            nextEntryAt = skipEntry(at);
            entry++;
        }
    }

    public Text commandId() {
        return commandId;
    }

    public Text id() {
        return entryId.isEmpty() ? commandId : entryId;
    }

    public Text account() {
        return account;
    }

    public Text symbol() {
        return symbol;
    }

    public long priceMicros(int side) {
        return pricesMicros[side];
    }

    /** The lots that are to be open, or 0 for a side that is pulled. */
    public long lots(int side) {
        return lots[side];
    }

    /** Whether a standing side stays, at the same price and no larger. */
    public boolean keepsPlace(@Nullable Order standing) {
        return standing != null
                && standing.priceMicros == pricesMicros[standing.sideCode()]
                && lots[standing.sideCode()] > 0
                && lots[standing.sideCode()] <= standing.remaining();
    }

    byte instructions() {
        return (byte) (keepsOnDisconnect ? 0 : Order.CANCEL_ON_DISCONNECT);
    }

    private void readQuote(byte[] command, int at, int textsAt) {
        bytes = command;
        keepsOnDisconnect = Bytes.isYes(bytes, at + QuoteDecoder.keepOnDisconnectEncodingOffset());
        pricesMicros[0] = Bytes.getLong(bytes, at + QuoteDecoder.bidEncodingOffset());
        pricesMicros[1] = Bytes.getLong(bytes, at + QuoteDecoder.offerEncodingOffset());
        lots[0] = quoteLots(at + QuoteDecoder.bidLotsEncodingOffset());
        lots[1] = quoteLots(at + QuoteDecoder.offerLotsEncodingOffset());
        entryId.pointAt(commandId.pointAt(bytes, textsAt));
        symbol.pointAt(bytes, account.pointAt(bytes, commandId.end()).end());
        entries = 1;
        entry = 1;
    }

    private void readMassQuote(byte[] command, int at, int groupAt) {
        bytes = command;
        keepsOnDisconnect = Bytes.isYes(bytes, at + MassQuoteDecoder.keepOnDisconnectEncodingOffset());
        entryBlockLength =
                Bytes.getUnsignedShort(bytes, groupAt + GroupSizeEncodingDecoder.blockLengthEncodingOffset());
        entries = Bytes.getUnsignedShort(bytes, groupAt + GroupSizeEncodingDecoder.numInGroupEncodingOffset());
        entry = 0;
        nextEntryAt = groupAt + GROUP_HEADER;
        int textsAt = nextEntryAt;
        for (int i = 0; i < entries; i++) {
            textsAt = skipEntry(textsAt);
        }
        account.pointAt(bytes, commandId.pointAt(bytes, textsAt).end());
    }

    private int skipEntry(int at) {
        return entryId.pointAt(
                        bytes, symbol.pointAt(bytes, at + entryBlockLength).end())
                .end();
    }

    private long quoteLots(int at) {
        long given = Bytes.getLong(bytes, at);
        return given == QuoteDecoder.bidLotsNullValue() ? 0 : given;
    }

    private long entryLots(int at) {
        int given = Bytes.getInt(bytes, at);
        return given == MassQuoteDecoder.EntriesDecoder.bidLotsNullValue() ? 0 : given;
    }
}
