package org.rueda.venue.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.agrona.DirectBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Correction;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderAmendedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderRefilledDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.QuotedDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.ReplaceDecoder;
import org.rueda.journal.record.SeriesExpiredDecoder;
import org.rueda.journal.record.SessionClosedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.venue.request.RequestState;

/**
 * The names and orders needed to take a command and report its events, built from the durable records. Only the
 * venue's thread uses it, so no order waits for the read model.
 */
public final class VenueState implements RecordHandler {
    private final Directory directory = new Directory();
    private final OrderIndex orders = new OrderIndex(directory);
    private final LastTrades lastTrades = new LastTrades();
    private final DayFills fills = new DayFills(lastTrades);
    private final RequestState requests = new RequestState();
    private final OrderView order = new OrderView();
    private final OrderAcceptedDecoder accepted = new OrderAcceptedDecoder();
    private final OrderReplacedDecoder replaced = new OrderReplacedDecoder();
    private final OrderTriggeredDecoder triggered = new OrderTriggeredDecoder();
    private final OrderEndedDecoder ended = new OrderEndedDecoder();
    private final MatchedDecoder matched = new MatchedDecoder();
    private final ImpliedMatchedDecoder implied = new ImpliedMatchedDecoder();
    private final TradedDecoder traded = new TradedDecoder();
    private final OrderAmendedDecoder amended = new OrderAmendedDecoder();
    private final ReplaceDecoder replace = new ReplaceDecoder();

    /** The id that the latest replace gives its order, which the event lacks if the replace ends it. */
    private final byte[] requestId = new byte[255];

    private int requestIdLength;
    private long records;
    private long nowNanos;
    private boolean isOpen;
    private long marketEvents;

    @Override
    public void onRecord(long number, DirectBuffer buffer, int offset) {
        records = number;
        if (Frame.isCommand(buffer, offset)) {
            nowNanos = Math.max(nowNanos, Engine.timeNanos(buffer, offset));
            directory.onCommand(buffer, offset);
            if (Frame.templateId(buffer, offset) == ReplaceDecoder.TEMPLATE_ID) {
                Frame.read(replace, buffer, offset).skipId();
                requestIdLength = replace.getRequestId(requestId, 0, requestId.length);
            }
            requests.onCommand(number, buffer, offset);
            return;
        }
        requests.onEvent(buffer, offset);
        switch (Frame.templateId(buffer, offset)) {
            case OrderAcceptedDecoder.TEMPLATE_ID -> {
                Frame.read(accepted, buffer, offset).wrapId(order.id);
                order.stopMicros = accepted.stopPrice();
                order.expireDay = accepted.expireDate();
                orders.update(order.wrap(accepted.order(), false));
            }
            case OrderReplacedDecoder.TEMPLATE_ID -> {
                Frame.read(replaced, buffer, offset).wrapId(order.id);
                orders.update(order.wrap(replaced.order(), false));
            }
            case OrderTriggeredDecoder.TEMPLATE_ID -> {
                Frame.read(triggered, buffer, offset).wrapId(order.id);
                orders.update(order.wrap(triggered.order(), false));
            }
            case OrderAmendedDecoder.TEMPLATE_ID -> orders.amend(Frame.read(amended, buffer, offset));
            case OrderEndedDecoder.TEMPLATE_ID -> onEnd(buffer, offset);
            case MatchedDecoder.TEMPLATE_ID -> onMatch(buffer, offset);
            case TradedDecoder.TEMPLATE_ID -> fills.traded(number, Frame.read(traded, buffer, offset));
            case ImpliedMatchedDecoder.TEMPLATE_ID -> {
                Frame.read(implied, buffer, offset).wrapId(order.id);
                orders.update(order.wrap(implied.order(), false));
            }
            case RefusedDecoder.TEMPLATE_ID,
                    OrderRefilledDecoder.TEMPLATE_ID,
                    QuotedDecoder.TEMPLATE_ID,
                    EntryRefusedDecoder.TEMPLATE_ID -> {}
            default -> onMarketEvent(buffer, offset);
        }
    }

    private void onEnd(DirectBuffer buffer, int offset) {
        Frame.read(ended, buffer, offset).wrapId(order.id);
        if (ended.reason() != EndReason.REDUCED || !directory.market().applies(Correction.WIDER_REPLACE)) {
            orders.update(order.wrap(ended.order(), true));
            return;
        }
        if (requestIdLength > 0) {
            order.id.wrap(requestId, 0, requestIdLength);
        }
        orders.update(order.wrapReduced(ended.order()));
    }

    private void onMatch(DirectBuffer buffer, int offset) {
        orders.update(order.wrap(Frame.read(matched, buffer, offset), true));
        orders.update(order.wrap(Frame.read(matched, buffer, offset), false));
        fills.matched(records, nowNanos, matched);
    }

    private void onMarketEvent(DirectBuffer buffer, int offset) {
        marketEvents++;
        directory.onEvent(buffer, offset);
        switch (Frame.templateId(buffer, offset)) {
            case SessionOpenedDecoder.TEMPLATE_ID -> {
                isOpen = true;
                orders.ended().clear();
            }
            case SessionClosedDecoder.TEMPLATE_ID -> isOpen = false;
            case NegotiatedDecoder.TEMPLATE_ID -> fills.negotiated(Frame.read(new NegotiatedDecoder(), buffer, offset));
            case TradeBustedDecoder.TEMPLATE_ID -> fills.busted(Frame.read(new TradeBustedDecoder(), buffer, offset));
            case DayEndedDecoder.TEMPLATE_ID -> {
                fills.endDay();
                lastTrades.endDay();
            }
            case SeriesExpiredDecoder.TEMPLATE_ID ->
                lastTrades.remove(
                        Frame.read(new SeriesExpiredDecoder(), buffer, offset).series());
            default -> {}
        }
    }

    public Directory directory() {
        return directory;
    }

    public OrderIndex orders() {
        return orders;
    }

    public LastTrades lastTrades() {
        return lastTrades;
    }

    public DayFills fills() {
        return fills;
    }

    public RequestState requests() {
        return requests;
    }

    /** How many records it has seen. */
    public long records() {
        return records;
    }

    /** The time of the latest command. */
    public long nowNanos() {
        return nowNanos;
    }

    public boolean isOpen() {
        return isOpen;
    }

    /** Counts the events that are not an order's or a trade's. Only they list, open or halt anything. */
    public long marketEvents() {
        return marketEvents;
    }

    /** What a snapshot holds of it, between transactions. A gateway adds its own parts. */
    public SnapshotParts parts() {
        return new SnapshotParts()
                .add("directory", directory)
                .add("live orders", orders)
                .add("ended orders", orders.ended())
                .add("tokens and keys", requests)
                .add("last trades", lastTrades)
                .add("fills", fills)
                .add("venue position", new Position());
    }

    /** How far the fold has come. */
    private final class Position implements Stateful {
        @Override
        public void save(DataOutput out) throws IOException {
            out.writeLong(nowNanos);
            out.writeBoolean(isOpen);
            out.writeLong(records);
        }

        @Override
        public void load(DataInput in, int version) throws IOException {
            nowNanos = in.readLong();
            isOpen = in.readBoolean();
            records = in.readLong();
        }
    }

    /** Reads the first format, which held a whole engine, and the day's trades that the read model now has. */
    public static VenueState loadFirstFormat(DataInput in) throws IOException {
        VenueState state = new VenueState();
        Engine engine = Engine.load(in);
        state.directory.copyFrom(engine);
        FirstFormat.copyOrders(engine, state.orders);
        state.orders.ended().load(in, 1);
        FirstFormat.readMarketData(in, state.lastTrades);
        state.nowNanos = engine.timetable().nowNanos();
        state.isOpen = engine.timetable().isOpen();
        state.records = in.readLong();
        return state;
    }
}
