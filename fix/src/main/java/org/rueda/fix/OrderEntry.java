package org.rueda.fix;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;
import org.rueda.journal.record.CancelEncoder;
import org.rueda.journal.record.InstructionsEncoder;
import org.rueda.journal.record.NewOrderEncoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.ReplaceEncoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;
import org.rueda.venue.state.Directory;

/** Turns D, F and G into commands, and allocates nothing. Each method returns the reason if it offers none. */
final class OrderEntry {
    static final String WHOLE_LOTS = "A quantity must be a whole number of lots, of at most twelve digits";

    static final String QUANTITY_TYPE = "Quantities are in lots: QtyType (854) is 1";
    static final String PRICE_FORM = "A price may have twelve digits before the point and six after it";
    private static final String NO_ORDER = "Name the order by OrigClOrdID (41) or OrderID (37)";

    /**
     * Fields that would change how, when or for whom an order trades: settlement, allocation, minimum and cash
     * quantities, times of day, pegs, discretion, strategies, and other kinds of iceberg and trigger.
     */
    private static final int[] UNSUPPORTED = {
        63, 64, 78, 110, 126, 152, 168, 210, 211, 389, 516, 847, 1085, 1086, 1087, 1088, 1089, 1090, 1100
    };

    private final SessionJournal journal;
    private final Directory directory;
    private final RequestNames names;
    private final Text symbol = new Text();
    private final NewOrderEncoder order = new NewOrderEncoder();
    private final CancelEncoder cancel = new CancelEncoder();
    private final ReplaceEncoder replace = new ReplaceEncoder();

    // The terms of the D or G in hand. One that it leaves out has the null value.
    private Side side = Side.NULL_VAL;
    private OrderType type = OrderType.NULL_VAL;
    private TimeInForce tif = TimeInForce.NULL_VAL;
    private long lots;
    private long price;
    private long stop;
    private long display;
    private int expireDay;

    OrderEntry(SessionJournal journal, Directory directory, RequestNames names) {
        this.journal = journal;
        this.directory = directory;
        this.names = names;
    }

    @Nullable
    String order(Session session, Inbound message) {
        String refusal = names.account.length == 0 ? "An order needs an Account (1)" : readTerms(message);
        if (refusal != null) {
            return refusal;
        } else if (tif != TimeInForce.GTD && message.has(Tags.EXPIRE_DATE)) {
            return "ExpireDate (432) goes with TimeInForce 6";
        }
        journal.stamp(journal.begin(order).origin(), session);
        order.side(side)
                .type(type)
                .tif(tif == TimeInForce.NULL_VAL ? TimeInForce.DAY : tif)
                .lots(lots);
        order.price(price)
                .stopPrice(stop)
                .display(display == 0 ? Values.NONE : display)
                .expireDate(expireDay);
        instruct(order.instructions(), message);
        order.putId(names.requestId.bytes, 0, names.requestId.length);
        order.putAccount(names.account.bytes, 0, names.account.length);
        journal.offer(session, order.putSymbol(names.symbol.bytes, 0, names.symbol.length));
        return null;
    }

    /** An id is enough to stop an order, so a cancel is never refused for its other fields. */
    @Nullable
    String cancel(Session session, Inbound message) {
        if (names.id.length == 0 && !message.has(Tags.ORDER_ID)) {
            return NO_ORDER;
        }
        journal.stamp(journal.begin(cancel).origin(), session);
        cancel.order(names.number(message)).putId(names.id.bytes, 0, names.id.length);
        journal.offer(session, cancel.putRequestId(names.requestId.bytes, 0, names.requestId.length));
        return null;
    }

    /** Every field goes to the engine, which alone knows the order as it is by then. */
    @Nullable
    String replace(Session session, Inbound message) {
        String refusal = names.id.length == 0 && !message.has(Tags.ORDER_ID) ? NO_ORDER : readTerms(message);
        if (refusal != null) {
            return refusal;
        }
        journal.stamp(journal.begin(replace).origin(), session);
        replace.order(names.number(message))
                .lots(lots)
                .price(price)
                .stopPrice(stop)
                .display(display);
        replace.expireDate(expireDay).tif(tif).type(type).side(side);
        instruct(replace.instructions(), message);
        replace.putId(names.id.bytes, 0, names.id.length);
        replace.putRequestId(names.requestId.bytes, 0, names.requestId.length);
        replace.putAccount(names.account.bytes, 0, names.account.length);
        journal.offer(session, replace.putSymbol(names.symbol.bytes, 0, names.symbol.length));
        return null;
    }

    static long lots(long micros) {
        if (micros == Values.NONE) {
            return Values.NONE;
        }
        return micros % Values.MICROS == 0 ? micros / Values.MICROS : Values.UNREPRESENTABLE;
    }

    private @Nullable String readTerms(Inbound message) {
        side = Codes.side(message.letter(Tags.SIDE, '?'));
        type = Codes.type(message.letter(Tags.ORD_TYPE, '?'));
        tif = Codes.tif(message.letter(Tags.TIME_IN_FORCE, '?'));
        if ((side == Side.NULL_VAL && message.has(Tags.SIDE))
                || (type == OrderType.NULL_VAL && message.has(Tags.ORD_TYPE))
                || (tif == TimeInForce.NULL_VAL && message.has(Tags.TIME_IN_FORCE))) {
            return "Side is 1 or 2; OrdType is 1, 2, 3, 4 or K; TimeInForce is 0, 1, 3, 4 or 6";
        }
        // "All or none" and "do not rest" are times in force to the engine.
        if (tif != TimeInForce.FOK) {
            tif = asks(message, 'G') ? TimeInForce.FOK : asks(message, 'Z') ? TimeInForce.IOC : tif;
        }
        boolean hasDate = message.has(Tags.EXPIRE_DATE);
        expireDay = hasDate ? (int) message.date(Tags.EXPIRE_DATE) : NewOrderEncoder.expireDateNullValue();
        lots = lots(message.micros(Tags.ORDER_QTY));
        display = lots(message.micros(message.has(Tags.DISPLAY_QTY) ? Tags.DISPLAY_QTY : Tags.MAX_FLOOR));
        if (lots == Values.UNREPRESENTABLE || display == Values.UNREPRESENTABLE) {
            return WHOLE_LOTS;
        }
        String refusal = readPrices(message);
        return refusal == null ? unsupported(message) : refusal;
    }

    /**
     * Programs fill a price that their type of order lacks with 0. Any other would be a limit or a stop that isn't
     * kept.
     */
    private @Nullable String readPrices(Inbound message) {
        price = message.micros(Tags.PRICE);
        stop = message.micros(Tags.STOP_PX);
        if (price == Values.UNREPRESENTABLE || stop == Values.UNREPRESENTABLE) {
            return PRICE_FORM;
        }
        // A market-to-limit order has a limit by the time that it can be replaced.
        boolean isToLimit = type == OrderType.MARKET_TO_LIMIT;
        boolean lacksLimit = type == OrderType.MARKET
                || type == OrderType.STOP
                || (isToLimit && (price == 0 || message.type() == MsgType.NEW_ORDER));
        boolean lacksStop = type == OrderType.LIMIT || type == OrderType.MARKET || isToLimit;
        price = lacksLimit && price == 0 ? Values.NONE : price;
        stop = lacksStop && stop == 0 ? Values.NONE : stop;
        if (lacksLimit && price != Values.NONE) {
            return "This OrdType takes no Price (44)";
        }
        return lacksStop && stop != Values.NONE && message.type() == MsgType.NEW_ORDER
                ? "This OrdType takes no StopPx (99)"
                : null;
    }

    private @Nullable String unsupported(Inbound message) {
        int tag = message.firstAsking(UNSUPPORTED);
        if (tag != 0) {
            return Codes.unsupported(tag);
        } else if (!hasOnly(message, "ZGxo6 ")) {
            return "ExecInst may hold Z, G, x, o and 6";
        } else if (message.letter(Tags.QTY_TYPE, '1') != '1') {
            return QUANTITY_TYPE;
        } else if (message.letter(Tags.DISPLAY_METHOD, '1') != '1') {
            return "An iceberg shows the same lots each time: DisplayMethod (1084) is 1";
        } else if (message.has(Tags.MAX_FLOOR) && lots(message.micros(Tags.MAX_FLOOR)) != display) {
            return "MaxFloor (111) and DisplayQty (1138) differ";
        }
        Series series =
                message.has(Tags.CURRENCY) ? directory.market().series(symbol.copyOf(names.symbol.view())) : null;
        return series == null || message.is(Tags.CURRENCY, series.currency().name())
                ? null
                : "This series' prices are in " + series.currency().name();
    }

    private static void instruct(InstructionsEncoder instructions, Inbound message) {
        instructions
                .clear()
                .cancelPrevious(asks(message, 'x'))
                .cancelOnDisconnect(asks(message, 'o'))
                .postOnly(asks(message, '6'));
    }

    private static boolean asks(Inbound message, char instruction) {
        for (int i = 0; i < message.length(Tags.EXEC_INST); i++) {
            if (message.charAt(Tags.EXEC_INST, i) == instruction) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasOnly(Inbound message, String instructions) {
        for (int i = 0; i < message.length(Tags.EXEC_INST); i++) {
            if (instructions.indexOf(message.charAt(Tags.EXEC_INST, i)) < 0) {
                return false;
            }
        }
        return true;
    }
}
