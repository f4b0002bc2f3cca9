package org.rueda.engine.book;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Texts;
import org.rueda.engine.position.Position;
import org.rueda.engine.position.Positions;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.MatchedEncoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderAcceptedEncoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderEndedEncoder;
import org.rueda.journal.record.OrderRefilledDecoder;
import org.rueda.journal.record.OrderRefilledEncoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderReplacedEncoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderStateEncoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.OrderTriggeredEncoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.YesNo;

/** Writes each order event and reads it back. Both ways end in the same method of {@link Books}. */
public final class OrderEvents {
    private final Books books;
    private final Positions positions;
    private final EventLog log;
    private final IdStore ids;
    private final UnsafeBuffer id = Texts.view();
    private final OrderAcceptedEncoder accepted = new OrderAcceptedEncoder();
    private final OrderReplacedEncoder replaced = new OrderReplacedEncoder();
    private final OrderEndedEncoder ended = new OrderEndedEncoder();
    private final OrderTriggeredEncoder triggered = new OrderTriggeredEncoder();
    private final OrderRefilledEncoder refilled = new OrderRefilledEncoder();
    private final MatchedEncoder matched = new MatchedEncoder();

    public OrderEvents(Books books, Positions positions, Routes routes) {
        this.books = books;
        this.positions = positions;
        this.log = routes.log();
        this.ids = books.idStore();
        routes.event(new OrderAcceptedDecoder(), this::onAccepted);
        routes.event(new OrderReplacedDecoder(), this::onReplaced);
        routes.event(
                new OrderEndedDecoder(), event -> books.end(live(event.order().number())));
        routes.event(
                new OrderTriggeredDecoder(),
                event -> books.trigger(live(event.order().number())));
        routes.event(new OrderRefilledDecoder(), event -> books.requeue(live(event.number())));
        routes.event(new MatchedDecoder(), this::onMatched);
    }

    Order accept(Ticket ticket, Position position) {
        Order order = books.live().blank(position);
        order.number = books.lastNumber() + 1;
        ticket.copyTo(order);
        books.accept(order, ticket.id);
        write(log.begin(accepted).order(), order);
        accepted.instructions().buffer().putByte(accepted.instructions().offset(), order.instructions);
        accepted.stopPrice(order.stopMicros).display(order.display).expireDate(order.expireDay);
        log.end(accepted.putId(ticket.id, 0, ticket.id.capacity()));
        return order;
    }

    private void onAccepted(OrderAcceptedDecoder event) {
        OrderStateDecoder state = event.order();
        Order order = books.live().blank(positions.of(state.account(), state.series()));
        order.number = state.number();
        order.login = state.login();
        order.buys = state.side() == Side.BUY;
        order.type = (byte) state.typeRaw();
        order.tif = (byte) state.tifRaw();
        order.priceMicros = state.price();
        order.lots = state.lots();
        order.instructions = (byte) event.instructions().getRaw();
        order.stopMicros = event.stopPrice();
        order.display = event.display();
        order.expireDay = event.expireDate();
        event.wrapId(id);
        books.accept(order, id);
    }

    /** Replaces an order, and renames it unless {@code newId} is empty. */
    void replace(Order order, long priceMicros, int lots, boolean keepsPlace, DirectBuffer newId) {
        int previousRef = order.idRef;
        applyReplace(order, priceMicros, lots, keepsPlace, newId);
        write(log.begin(replaced).keptPlace(keepsPlace ? YesNo.YES : YesNo.NO).order(), order);
        replaced.putId(ids.page(order.idRef), IdStore.textOffset(order.idRef), ids.length(order.idRef));
        int previousLength = previousRef == order.idRef ? 0 : ids.length(previousRef);
        log.end(replaced.putPreviousId(ids.page(previousRef), IdStore.textOffset(previousRef), previousLength));
    }

    private void onReplaced(OrderReplacedDecoder event) {
        OrderStateDecoder state = event.order();
        event.wrapId(id);
        if (event.previousIdLength() == 0) {
            id.wrap(id, 0, 0);
        }
        applyReplace(live(state.number()), state.price(), state.lots(), event.keptPlace() == YesNo.YES, id);
    }

    private void applyReplace(Order order, long priceMicros, int lots, boolean keepsPlace, DirectBuffer newId) {
        if (newId.capacity() > 0) {
            books.rename(order, newId);
        }
        books.replace(order, priceMicros, lots, keepsPlace);
    }

    public void end(Order order, EndReason reason) {
        write(log.begin(ended).reason(reason).order(), order);
        log.end(ended.putId(ids.page(order.idRef), IdStore.textOffset(order.idRef), ids.length(order.idRef)));
        books.end(order);
    }

    void trigger(Order order) {
        write(log.begin(triggered).order(), order);
        log.end(triggered.putId(ids.page(order.idRef), IdStore.textOffset(order.idRef), ids.length(order.idRef)));
        books.trigger(order);
    }

    void refill(Order order) {
        log.end(log.begin(refilled).number(order.number));
        books.requeue(order);
    }

    void match(Order incoming, Order resting, long priceMicros, int lots, boolean qualified) {
        books.match(incoming, resting, priceMicros, lots, qualified);
        Order buy = incoming.buys ? incoming : resting;
        Order sell = incoming.buys ? resting : incoming;
        log.begin(matched).price(priceMicros).lots(lots).aggressor(incoming.side());
        write(matched.qualified(qualified ? YesNo.YES : YesNo.NO).buy(), buy);
        write(matched.sell(), sell);
        matched.putBuyOrderId(ids.page(buy.idRef), IdStore.textOffset(buy.idRef), ids.length(buy.idRef));
        log.end(matched.putSellOrderId(ids.page(sell.idRef), IdStore.textOffset(sell.idRef), ids.length(sell.idRef)));
    }

    private void onMatched(MatchedDecoder event) {
        Order buy = live(event.buy().number());
        Order sell = live(event.sell().number());
        boolean buyerCame = event.aggressor() == Side.BUY;
        books.match(
                buyerCame ? buy : sell,
                buyerCame ? sell : buy,
                event.price(),
                event.lots(),
                event.qualified() == YesNo.YES);
    }

    private Order live(long number) {
        Order order = books.order(number);
        if (order == null) {
            throw new IllegalStateException("order " + number + " is not live");
        }
        return order;
    }

    private static void write(OrderStateEncoder state, Order order) {
        state.number(order.number)
                .price(order.priceMicros)
                .filledValue(order.filledValueMicros)
                .lots(order.lots)
                .filled(order.filled)
                .login(order.login)
                .account(order.account().number())
                .series(order.series().number())
                .side(order.side())
                .type(order.type())
                .tif(order.tif());
    }
}
