package org.rueda.venue.readmodel;

import java.util.List;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.journal.record.CancelDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.QuotedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;
import org.rueda.venue.login.Login;
import org.rueda.venue.memory.LinkedRows;
import org.rueda.venue.readmodel.OrderReport.Status;

/** The day's order reports, numbered in order. They lie outside the heap, so that no collection has to copy them. */
public final class OrderLog {
    private static final int LIMIT = 500_000;
    private static final int KEPT_REFUSALS = 10_000;
    private static final List<Status> STATUSES = List.of(Status.values());

    // A row starts with the order's state, as journaled.
    private static final int RECORD = OrderStateDecoder.ENCODED_LENGTH;
    private static final int TIME = RECORD + 8;
    private static final int LAST_PRICE = TIME + 8;
    private static final int BUSTED_TRADE = LAST_PRICE + 8;
    private static final int NEW_PRICE = BUSTED_TRADE + 8;
    private static final int LAST_LOTS = NEW_PRICE + 8;
    private static final int STATUS = LAST_LOTS + 4;
    private static final int END_REASON = STATUS + 1;
    private static final int ID_LENGTH = END_REASON + 1;
    private static final int ID = ID_LENGTH + 1;

    private final Replay replay;
    private final LinkedRows rows = new LinkedRows(ID + Texts.MAX_NAME_BYTES, LIMIT);
    private final TreeMap<Long, String> refusals = new TreeMap<>();
    private final UnsafeBuffer row = new UnsafeBuffer(0, 0);
    private final OrderStateDecoder state = new OrderStateDecoder();
    private final UnsafeBuffer id = new UnsafeBuffer(0, 0);
    private final UnsafeBuffer otherId = new UnsafeBuffer(0, 0);

    /** By account, series and side: the latest report of each side of a quote that says that it works. */
    private final Long2LongHashMap partlyFilledQuotes = new Long2LongHashMap(-1);

    /** The id of the request, if the command being followed is a cancel. */
    private final UnsafeBuffer cancelId = new UnsafeBuffer(new byte[256]);

    private int cancelIdLength;

    /** Earlier days' reports are in no answer, but stay for a subscriber that has yet to be sent them. */
    private long dayStart;

    /** The trades must hear of a record first. */
    OrderLog(Replay replay, DayTrades trades) {
        this.replay = replay;
        replay.on(new SessionOpenedDecoder(), opened -> dayStart = rows.end());
        replay.on(new CancelDecoder(), cancel -> {
            cancel.skipId();
            cancelIdLength = cancel.getRequestId(cancelId, 0, cancelId.capacity());
        });
        replay.on(new OrderAcceptedDecoder(), accepted -> {
            accepted.wrapId(id);
            add(accepted.order(), id, Status.WORKING);
        });
        replay.on(new OrderReplacedDecoder(), this::replaced);
        replay.on(new OrderEndedDecoder(), this::ended);
        replay.on(new MatchedDecoder(), match -> {
            match.wrapBuyOrderId(id);
            filled(match.buy(), match.price(), match.lots());
            match.wrapSellOrderId(id);
            filled(match.sell(), match.price(), match.lots());
        });
        replay.on(new ImpliedMatchedDecoder(), match -> {
            match.wrapId(id);
            filled(match.order(), match.price(), match.lots());
        });
        replay.on(new QuotedDecoder(), quoted -> {
            if (!partlyFilledQuotes.isEmpty()) {
                endIfGone(key(quoted.account(), quoted.series(), Side.BUY));
                endIfGone(key(quoted.account(), quoted.series(), Side.SELL));
            }
        });
        replay.on(new TradeBustedDecoder(), bust -> {
            DayTrades.Trade trade = trades.at(trades.end() - 1);
            busted(trade.buyAccount(), trade.buyOrder(), bust);
            busted(trade.sellAccount(), trade.sellOrder(), bust);
        });
    }

    private void replaced(OrderReplacedDecoder replaced) {
        replaced.wrapId(id);
        replaced.wrapPreviousId(otherId);
        if (otherId.capacity() > 0) {
            add(replaced.order(), otherId, Status.REPLACED);
        }
        add(replaced.order(), id, Status.WORKING);
    }

    private void ended(OrderEndedDecoder ended) {
        ended.wrapId(id);
        add(ended.order(), id, Status.CANCELLED);
        row.putByte(END_REASON, (byte) ended.reason().value());
        if (ended.reason() == EndReason.CANCELLED && cancelIdLength > 0) {
            id.wrap(cancelId, 0, cancelIdLength);
            add(ended.order(), id, Status.CANCEL_DONE);
        } else if (ended.reason() == EndReason.REDUCED) {
            String request = replay.command().get("request_id");
            if (request != null) {
                add(ended.order(), Texts.of(request), Status.CANCEL_DONE);
            }
        }
    }

    private void filled(OrderStateDecoder order, long priceMicros, int lots) {
        if (order.type() == OrderType.IMPLIED) {
            return; // The combination's own fill came before.
        }
        add(order, id, order.filled() == order.lots() ? Status.FILLED : Status.WORKING);
        row.putLong(LAST_PRICE, priceMicros);
        row.putInt(LAST_LOTS, lots);
    }

    /** A side of a quote gives way to the next with no event, and its last report must not say that it works. */
    private void endIfGone(long key) {
        long latest = partlyFilledQuotes.get(key);
        if (latest >= rows.first()
                && replay.engine().books().order(stateAt(latest).number()) != null) {
            return;
        }
        partlyFilledQuotes.remove(key);
        if (latest >= rows.first()) {
            repeat(latest);
            row.putByte(STATUS, (byte) STATUSES.indexOf(Status.CANCELLED));
            row.putByte(END_REASON, (byte) EndReason.SUPERSEDED.value());
        }
    }

    private static long key(int account, int series, Side side) {
        return (long) account << 33 | (long) series << 1 | side.value();
    }

    private void repeat(long number) {
        byte[] copy = new byte[row.capacity()];
        int account = stateAt(number).account();
        row.getBytes(0, copy);
        rows.add(account, row);
        row.putBytes(0, copy);
        stamp();
    }

    /** Repeats an order's latest report, with what became of one of its trades. */
    private void busted(int account, long order, TradeBustedDecoder bust) {
        OptionalLong latest = rows.newestFirst(account)
                .filter(number -> stateAt(number).number() == order
                        && STATUSES.get(row.getByte(STATUS)).isOfTheOrder())
                .findFirst();
        if (latest.isPresent()) {
            repeat(latest.getAsLong());
            row.putLong(BUSTED_TRADE, bust.trade());
            row.putLong(NEW_PRICE, bust.newPrice());
        }
    }

    /** Logs the refusal of a new order, or of a request about {@code order}. */
    void refused(OrderStateDecoder order, String requestId, String reason) {
        add(order, Texts.of(requestId), Status.REFUSED);
        refusals.put(replay.record(), reason);
        if (refusals.size() > KEPT_REFUSALS) {
            refusals.pollFirstEntry();
        }
    }

    private void add(OrderStateDecoder order, DirectBuffer reportId, Status status) {
        int length = Math.min(reportId.capacity(), Texts.MAX_NAME_BYTES);
        rows.add(order.account(), row);
        row.putBytes(0, order.buffer(), order.offset(), OrderStateDecoder.ENCODED_LENGTH);
        stamp();
        row.putByte(STATUS, (byte) STATUSES.indexOf(status));
        row.putByte(ID_LENGTH, (byte) length);
        row.putBytes(ID, reportId, 0, length);
        if (order.type() == OrderType.QUOTE && status == Status.WORKING) {
            partlyFilledQuotes.put(key(order.account(), order.series(), order.side()), rows.end() - 1);
        } else if (order.type() == OrderType.QUOTE && status.isOfTheOrder()) {
            partlyFilledQuotes.remove(key(order.account(), order.series(), order.side()));
        }
    }

    private void stamp() {
        row.putLong(RECORD, replay.record());
        row.putLong(TIME, replay.timeNanos());
        row.putLong(LAST_PRICE, 0);
        row.putInt(LAST_LOTS, 0);
        row.putLong(BUSTED_TRADE, 0);
    }

    /** The oldest report that is still held. */
    public long first() {
        return rows.first();
    }

    /** The number that the next report will have. */
    public long end() {
        return rows.end();
    }

    public Account accountAt(long number) {
        return replay.market().account(stateAt(number).account());
    }

    public OrderReport at(long number) {
        OrderStateDecoder order = stateAt(number);
        Status status = STATUSES.get(row.getByte(STATUS));
        long record = row.getLong(RECORD);
        String reason = switch (status) {
            case REFUSED -> refusals.getOrDefault(record, "");
            case CANCELLED -> Rows.word(EndReason.get(row.getByte(END_REASON)));
            default -> "";
        };
        long busted = row.getLong(BUSTED_TRADE);
        String letter = row.getInt(LAST_LOTS) == 0 && busted == 0 ? "E" : order.side() == Side.BUY ? "B" : "S";
        return new OrderReport(
                letter + record,
                row.getLong(TIME),
                order.number(),
                row.getStringWithoutLengthUtf8(ID, row.getByte(ID_LENGTH)),
                order.login(),
                replay.market().account(order.account()),
                replay.market().series(order.series()),
                order.side(),
                order.type(),
                order.tif(),
                order.price(),
                order.lots(),
                order.filled(),
                order.filledValue(),
                row.getLong(LAST_PRICE),
                row.getInt(LAST_LOTS),
                status,
                reason,
                busted == 0 ? null : new OrderReport.Bust(busted, row.getLong(NEW_PRICE)));
    }

    /** Newest first, as are all of these. */
    public Stream<OrderReport> of(Account account) {
        return rows.newestFirst(account.number())
                .takeWhile(number -> number >= dayStart)
                .mapToObj(this::at);
    }

    public Stream<OrderReport> withId(Login asker, String wanted) {
        DirectBuffer bytes = Texts.of(wanted);
        return search(asker, order -> {
            id.wrap(row, ID, row.getByte(ID_LENGTH));
            return id.compareTo(bytes) == 0;
        });
    }

    public Stream<OrderReport> ofOrder(Login asker, long number) {
        return search(asker, order -> order.number() == number);
    }

    public Stream<OrderReport> ofRecord(Login asker, long record) {
        return search(asker, order -> row.getLong(RECORD) == record);
    }

    private Stream<OrderReport> search(Login asker, Predicate<OrderStateDecoder> fits) {
        return rows.newestFirst()
                .takeWhile(number -> number >= dayStart)
                .filter(number -> fits.test(stateAt(number)))
                .mapToObj(this::at)
                .filter(report -> asker.reaches(report.account().agent().name()));
    }

    private OrderStateDecoder stateAt(long number) {
        return state.wrap(rows.wrap(number, row), 0);
    }
}
