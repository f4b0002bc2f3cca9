package org.rueda.engine.trading.book;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Logins;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.QuotedDecoder;
import org.rueda.journal.record.QuotedEncoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/** The event by which a quote takes effect, as it is decided and as it is read back. Its terms are the command's. */
public final class QuoteEvents {
    private static final long QUOTED = EventLog.header(new QuotedEncoder());

    private final Books books;
    private final Positions positions;
    private final Logins logins;
    private final EventLog log;
    private final QuoteTerms terms;
    private final Text sameId = new Text();

    public QuoteEvents(Books books, Positions positions, Logins logins, Routes routes) {
        this.books = books;
        this.positions = positions;
        this.logins = logins;
        this.log = routes.log();
        terms = new QuoteTerms(routes);
        routes.rawEvent(QuotedDecoder.TEMPLATE_ID, this::onQuoted);
    }

    public QuoteTerms terms() {
        return terms;
    }

    /**
     * Puts the present entry in the place of the position's quote.
     *
     * @param only the null value for the whole of it; buy to hold a new offer back, and then sell to enter it
     */
    public void quote(Position position, Side only) {
        int at = log.begin(QUOTED);
        byte[] bytes = log.array();
        Bytes.putInt(bytes, at + QuotedEncoder.accountEncodingOffset(), position.accountNumber());
        Bytes.putInt(
                bytes,
                at + QuotedEncoder.seriesEncodingOffset(),
                position.series().number());
        Bytes.putUnsignedShort(bytes, at + QuotedEncoder.entryEncodingOffset(), terms.entry());
        bytes[at + QuotedEncoder.sideEncodingOffset()] = (byte) only.value();
        log.endAt(at + QuotedEncoder.BLOCK_LENGTH);
        apply(position, only);
    }

    private void onQuoted(byte[] bytes, int at, int textsAt) {
        terms.moveTo(Bytes.getUnsignedShort(bytes, at + QuotedDecoder.entryEncodingOffset()));
        apply(
                positions.of(
                        Bytes.getInt(bytes, at + QuotedDecoder.accountEncodingOffset()),
                        Bytes.getInt(bytes, at + QuotedDecoder.seriesEncodingOffset())),
                Side.get((short) Byte.toUnsignedInt(bytes[at + QuotedDecoder.sideEncodingOffset()])));
    }

    private void apply(Position position, Side only) {
        int idRef = books.idStore().putQuoteId(position, terms.id());
        if (only != Side.SELL) {
            keepOrEnd(books.own().quote(position, 0));
            keepOrEnd(books.own().quote(position, 1));
            enter(position, Side.BUY, idRef);
        }
        if (only != Side.BUY) {
            enter(position, Side.SELL, idRef);
        }
    }

    private void keepOrEnd(@Nullable Order standing) {
        if (standing == null) {
            return;
        }
        if (!terms.keepsPlace(standing)) {
            books.end(standing);
            return;
        }
        int lots = standing.filled + (int) terms.lots(standing.sideCode());
        if (lots != standing.lots) {
            books.replace(standing, standing.priceMicros, lots, true, sameId);
        }
        if (standing.login != logins.sender() || standing.instructions != terms.instructions()) {
            standing.login = (char) logins.sender();
            standing.instructions = terms.instructions();
            books.own().mark(standing);
        }
    }

    private void enter(Position position, Side side, int idRef) {
        long lots = terms.lots(side.value());
        if (lots == 0 || books.own().quote(position, side.value()) != null) {
            return;
        }
        Order order = books.blank(position, Micros.NONE, 0, Order.NO_DATE);
        order.describe(
                logins.sender(),
                side,
                OrderType.QUOTE,
                TimeInForce.DAY,
                terms.instructions(),
                terms.priceMicros(side.value()),
                (int) lots);
        order.number = books.lastNumber() + 1;
        books.accept(order, idRef);
    }
}
