package org.rueda.fix;

import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.UniqueNumbers;
import org.rueda.fix.codec.Values;
import org.rueda.journal.record.CancelAllEncoder;
import org.rueda.journal.record.CancelEncoder;
import org.rueda.journal.record.CoverEncoder;
import org.rueda.journal.record.ExerciseEncoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.NewOrderEncoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.ReplaceEncoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;
import org.rueda.venue.SeriesFacts;
import org.rueda.venue.state.OrderView;
import org.rueda.venue.state.VenueState;

/**
 * Turns D, F, G, q and AL into commands. The rules are the engine's to apply; this refuses only what no command can
 * say, and never enters an order on other terms than were asked.
 */
final class OrderEntry {
    private static final int MAX_NAME_BYTES = 64;
    private static final String WHOLE_LOTS = "A quantity must be a whole number of lots, of at most twelve digits";
    private static final String PRICE_FORM = "A price may have twelve digits before the point and six after it";

    /** A field's text as the journal has it. */
    private static final class Name {
        final byte[] bytes = new byte[512];
        int length;

        void read(Inbound message, int tag) {
            length = message.utf8(tag, bytes);
        }
    }

    private final AcceptorContext context;
    private final SessionJournal journal;
    private final VenueState state;
    private final UniqueNumbers execNumbers = new UniqueNumbers();
    private final Name id = new Name();
    private final Name requestId = new Name();
    private final Name account = new Name();
    private final Name symbol = new Name();
    private final OrderView known = new OrderView();
    private final UnsafeBuffer knownId = new UnsafeBuffer(0, 0);

    private final NewOrderEncoder order = new NewOrderEncoder();
    private final CancelEncoder cancel = new CancelEncoder();
    private final ReplaceEncoder replace = new ReplaceEncoder();
    private final CancelAllEncoder cancelAll = new CancelAllEncoder();
    private final CoverEncoder cover = new CoverEncoder();
    private final ExerciseEncoder exercise = new ExerciseEncoder();

    OrderEntry(AcceptorContext context, VenueState state) {
        this.context = context;
        this.journal = context.journal;
        this.state = state;
    }

    /** Offers a command, or the note of a refusal, under the session's next incoming number. */
    void enter(Session session, Inbound message) {
        boolean isPosition = message.type() == MsgType.POSITION_REQUEST;
        requestId.read(message, isPosition ? Tags.POS_REQ_ID : Tags.CL_ORD_ID);
        id.read(message, Tags.ORIG_CL_ORD_ID);
        symbol.read(message, Tags.SYMBOL);
        account.length = message.utf8At(message.placeOf(Tags.ACCOUNT, Codes.CLIENT_ACCOUNT_ROLE), account.bytes);
        String refusal = Math.max(Math.max(requestId.length, id.length), Math.max(symbol.length, account.length))
                        > MAX_NAME_BYTES
                ? "An id, an account or a symbol may have " + MAX_NAME_BYTES + " bytes at most"
                : offer(session, message);
        if (refusal != null) {
            long execNumber = execNumbers.next();
            journal.refuse(
                    session,
                    isPosition
                            ? PositionReports.refusal(
                                    context.body,
                                    message,
                                    execNumber,
                                    Timetable.dayOf(context.venue.marketNanos()),
                                    refusal)
                            : RefusalReports.of(context.body, message, execNumber, refusal));
        }
    }

    /** Like the methods that it calls, returns the reason if it offers nothing. */
    private @Nullable String offer(Session session, Inbound message) {
        return switch (message.type()) {
            case NEW_ORDER -> order(session, message);
            case CANCEL -> cancel(session, message);
            case REPLACE -> replace(session, message);
            case MASS_CANCEL -> cancelAll(session, message);
            default -> position(session, message);
        };
    }

    private @Nullable String order(Session session, Inbound message) {
        char side = message.letter(Tags.SIDE, '?');
        OrderType type = Codes.type(message.letter(Tags.ORD_TYPE, '?'));
        TimeInForce tif = tif(message);
        boolean hasStop = type == OrderType.STOP || type == OrderType.STOP_LIMIT;
        long price = type == OrderType.LIMIT || type == OrderType.STOP_LIMIT ? message.micros(Tags.PRICE) : Values.NONE;
        long stop = hasStop ? message.micros(Tags.STOP_PX) : Values.NONE;
        long lots = lots(message, Tags.ORDER_QTY);
        long display = lots(message, message.has(Tags.DISPLAY_QTY) ? Tags.DISPLAY_QTY : Tags.MAX_FLOOR);
        if (account.length == 0) {
            return "An order needs an Account (1)";
        } else if ((side != '1' && side != '2') || type == OrderType.NULL_VAL || tif == TimeInForce.NULL_VAL) {
            return "Side is 1 or 2; OrdType is 1, 2, 3, 4 or K; TimeInForce is 0, 1, 3, 4 or 6";
        } else if (!hasOnly(message, "ZGxo ") || message.micros(Tags.MIN_QTY) > 0) {
            return "ExecInst may hold Z, G, x and o, and MinQty is not supported";
        } else if (lots == Values.UNREPRESENTABLE || display == Values.UNREPRESENTABLE) {
            return WHOLE_LOTS;
        } else if (price == Values.UNREPRESENTABLE || stop == Values.UNREPRESENTABLE) {
            return PRICE_FORM;
        }
        boolean hasDate = tif == TimeInForce.GTD && message.has(Tags.EXPIRE_DATE);
        journal.stamp(journal.begin(order).origin(), session);
        order.side(side == '1' ? Side.BUY : Side.SELL).type(type).tif(tif).lots(lots);
        order.price(price).stopPrice(stop).display(display == 0 ? Values.NONE : display);
        order.expireDate(hasDate ? (int) message.date(Tags.EXPIRE_DATE) : NewOrderEncoder.expireDateNullValue());
        order.instructions().clear().cancelPrevious(asks(message, 'x')).cancelOnDisconnect(asks(message, 'o'));
        order.putId(requestId.bytes, 0, requestId.length).putAccount(account.bytes, 0, account.length);
        journal.offer(session, order.putSymbol(symbol.bytes, 0, symbol.length));
        return null;
    }

    private @Nullable String cancel(Session session, Inbound message) {
        long number = target(message);
        if (id.length == 0 && !message.has(Tags.ORDER_ID)) {
            return "Name the order by OrigClOrdID (41) or OrderID (37)";
        }
        journal.stamp(journal.begin(cancel).origin(), session);
        cancel.order(number).putId(id.bytes, 0, id.length);
        journal.offer(session, cancel.putRequestId(requestId.bytes, 0, requestId.length));
        return null;
    }

    private @Nullable String replace(Session session, Inbound message) {
        long number = target(message);
        long lots = lots(message, Tags.ORDER_QTY);
        long price = message.micros(Tags.PRICE);
        if (id.length == 0 && !message.has(Tags.ORDER_ID)) {
            return "Name the order by OrigClOrdID (41) or OrderID (37)";
        } else if (lots == Values.UNREPRESENTABLE || price == Values.UNREPRESENTABLE) {
            return lots == Values.UNREPRESENTABLE ? WHOLE_LOTS : PRICE_FORM;
        } else if (!hasOnly(message, "xo ") || changesTerms(session, message, number)) {
            return "A replace changes only quantity and price; cancel the order and send another";
        }
        journal.stamp(journal.begin(replace).origin(), session);
        replace.order(number).lots(lots).price(price).putId(id.bytes, 0, id.length);
        replace.stopPrice(Micros.NONE).display(Micros.NONE).expireDate(ReplaceEncoder.expireDateNullValue());
        replace.tif(TimeInForce.NULL_VAL).type(OrderType.NULL_VAL).side(Side.NULL_VAL);
        replace.putRequestId(requestId.bytes, 0, requestId.length).putAccount(account.bytes, 0, 0);
        journal.offer(session, replace.putSymbol(account.bytes, 0, 0));
        return null;
    }

    private boolean changesTerms(Session session, Inbound message, long number) {
        knownId.wrap(id.bytes, 0, id.length);
        if (!state.orders().find(session.login, session.loginNumber, knownId, number, known)) {
            return false;
        }
        char side = Codes.side(known.state.side());
        knownId.wrap(symbol.bytes, 0, symbol.length);
        return message.letter(Tags.SIDE, side) != side
                || (symbol.length > 0
                        && knownId.compareTo(state.directory()
                                        .market()
                                        .series(known.state.series())
                                        .symbolBytes())
                                != 0);
    }

    /** The order's number, if no id names it. No order has the number 0. */
    private long target(Inbound message) {
        if (message.has(Tags.ORDER_ID) && message.is(Tags.ORIG_CL_ORD_ID, Codes.NO_ORDER)) {
            id.length = 0;
        }
        return id.length > 0 ? Values.NONE : Math.max(0, message.integer(Tags.ORDER_ID));
    }

    private @Nullable String cancelAll(Session session, Inbound message) {
        char scope = message.letter(Tags.MASS_CANCEL_REQUEST_TYPE, '?');
        if (message.has(Tags.SIDE) || !Codes.isOurSegment(message)) {
            return "A mass cancel takes no Side, and the only MarketSegmentID is " + Codes.SEGMENT;
        } else if (scope == '7' || (scope == '1' && symbol.length > 0)) {
            cancelAll(session, Kind.NULL_VAL, scope == '1' ? message.text(Tags.SYMBOL) : "");
            return null;
        } else if (scope != '4') {
            return "MassCancelRequestType is 1 with a Symbol, 4 with a CFICode, or 7";
        }
        String cfi = message.text(Tags.CFI_CODE);
        List<Series> listed = state.directory().market().liveSeries();
        List<Series> named = listed.stream()
                .filter(each -> SeriesFacts.cfi(each).equals(cfi))
                .toList();
        if (named.isEmpty()) {
            return "No series has that CFICode";
        }
        for (Kind kind : named.stream().map(Series::kind).distinct().toList()) {
            if (listed.stream()
                    .allMatch(
                            each -> each.kind() != kind || SeriesFacts.cfi(each).equals(cfi))) {
                cancelAll(session, kind, "");
            } else {
                named.stream()
                        .filter(each -> each.kind() == kind)
                        .forEach(each -> cancelAll(session, kind, each.symbol()));
            }
        }
        return null;
    }

    private void cancelAll(Session session, Kind kind, String onlySymbol) {
        journal.stamp(journal.begin(cancelAll).origin(), session);
        cancelAll.kind(kind).putId(requestId.bytes, 0, requestId.length).putAccount(account.bytes, 0, account.length);
        journal.offer(session, cancelAll.symbol(onlySymbol).underlying(""));
    }

    private @Nullable String position(Session session, Inbound message) {
        long type = message.integer(Tags.POS_TRANS_TYPE);
        long lots = lots(message, message.has(Tags.LONG_QTY) ? Tags.LONG_QTY : Tags.SHORT_QTY);
        boolean isAll = type == PositionReports.EXERCISE && lots == Values.NONE && message.is(Tags.POS_TYPE, "TOT");
        if ((type != PositionReports.EXERCISE && type != PositionReports.COVER)
                || message.integer(Tags.POS_MAINT_ACTION) != 1) {
            return "PosTransType is 1 to exercise or 5 to cover, and PosMaintAction is 1";
        } else if (account.length == 0 || message.integer(Tags.NO_POSITIONS) != 1 || (lots == Values.NONE && !isAll)) {
            return "Give an Account and one position: its LongQty, or PosType TOT to exercise all";
        } else if (lots == Values.UNREPRESENTABLE) {
            return WHOLE_LOTS;
        } else if (type == PositionReports.COVER) {
            journal.stamp(journal.begin(cover).origin(), session);
            cover.lots(lots).putId(requestId.bytes, 0, requestId.length).putAccount(account.bytes, 0, account.length);
            journal.offer(session, cover.putSymbol(symbol.bytes, 0, symbol.length));
        } else {
            journal.stamp(journal.begin(exercise).origin(), session);
            exercise.lots(isAll ? Long.MAX_VALUE : lots).putId(requestId.bytes, 0, requestId.length);
            exercise.putAccount(account.bytes, 0, account.length);
            journal.offer(session, exercise.putSymbol(symbol.bytes, 0, symbol.length));
        }
        return null;
    }

    private static long lots(Inbound message, int tag) {
        long micros = message.micros(tag);
        if (micros == Values.NONE) {
            return Values.NONE;
        }
        return micros % Values.MICROS == 0 ? micros / Values.MICROS : Values.UNREPRESENTABLE;
    }

    /** "All or none" and "do not rest" are times in force to the engine. */
    private static TimeInForce tif(Inbound message) {
        TimeInForce tif = Codes.tif(message.letter(Tags.TIME_IN_FORCE, '0'));
        if (tif == TimeInForce.NULL_VAL || tif == TimeInForce.FOK) {
            return tif;
        }
        return asks(message, 'G') ? TimeInForce.FOK : asks(message, 'Z') ? TimeInForce.IOC : tif;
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
