package org.rueda.engine.trading.entry;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.engine.trading.matching.Matcher;
import org.rueda.journal.record.CancelDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.ReplaceDecoder;

/** Decides replaces and cancels. This is the order path: it allocates nothing. */
public final class OrderChanges {
    private final Market market;
    private final Logins logins;
    private final Books books;
    private final OrderEvents events;
    private final TermChecks terms;
    private final RiskChecks risk;
    private final Matcher matcher;
    private final Refusals refusals;
    private final Replacement change = new Replacement();
    private final Text id = new Text();
    private final List<Waiting> others = new ArrayList<>();

    public OrderChanges(
            Market market,
            Logins logins,
            Books books,
            OrderEvents events,
            TermChecks terms,
            RiskChecks risk,
            Matcher matcher,
            Routes routes) {
        this.market = market;
        this.logins = logins;
        this.books = books;
        this.events = events;
        this.terms = terms;
        this.risk = risk;
        this.matcher = matcher;
        this.refusals = new Refusals(routes.log());
        routes.rawCommand(ReplaceDecoder.TEMPLATE_ID, this::replace);
        routes.rawCommand(CancelDecoder.TEMPLATE_ID, this::cancel);
    }

    /** Has a cancel whose id names no order try these too. */
    public void alsoCancel(Waiting waiting) {
        others.add(waiting);
    }

    private void cancel(byte[] bytes, int at, int textsAt) {
        long number = Bytes.getLong(bytes, at + CancelDecoder.orderEncodingOffset());
        Order order = reachable(number, id.pointAt(bytes, textsAt));
        if (order != null) {
            events.end(order, EndReason.CANCELLED);
            return;
        }
        for (int i = 0; i < others.size() && number == CancelDecoder.orderNullValue(); i++) {
            if (others.get(i).cancel(logins.sender(), id)) {
                return;
            }
        }
        refusals.refuse(Reason.UNKNOWN_ORDER, id.buffer());
    }

    private void replace(byte[] bytes, int at, int textsAt) {
        Order order = reachable(change.wrap(bytes, at, textsAt), change.id);
        if (order == null) {
            refusals.refuse(Reason.UNKNOWN_ORDER, change.id.buffer());
            return;
        }
        change.read(order, market.applies(Correction.WIDER_REPLACE));
        if (!isSound(order)) {
            return;
        }
        boolean keepsPlace = change.keepsPlace(order);
        if (change.lots <= order.filled()) {
            events.end(order, EndReason.REDUCED);
        } else if (keepsPlace || passesRiskChecks(order)) {
            if (change.amends(order)) {
                events.amend(order, change.stopMicros, (int) change.display, change.expireDay, change.tif);
            }
            events.replace(order, change.priceMicros, (int) change.lots, keepsPlace, change.requestId);
            if (!keepsPlace) {
                matcher.run(order, order.book());
            }
        }
    }

    private boolean isSound(Order order) {
        Series series = order.series();
        String forbidden = change.forbiddenChange(order, market);
        if (forbidden != null) {
            return refusals.refuse(Reason.UNCHANGEABLE, forbidden);
        }
        if (order.priceMicros() == Micros.NONE && change.priceMicros != Micros.NONE) {
            return refusals.refuse(Reason.BAD_ORDER_TERMS);
        }
        if (!change.requestId.isEmpty() && !terms.isNewId(order.login(), change.requestId, order.account())) {
            return false;
        }
        if (order.isPlain()
                && !change.amends(order)
                && terms.surelyTakes(order.book(), change.priceMicros, change.lots)) {
            return true;
        }
        return terms.isLots(series, change.lots)
                && (change.valuedMicros() == Micros.NONE || terms.isPrice(series, change.valuedMicros(), change.lots))
                && (change.stopMicros == order.stopMicros() || terms.isPrice(series, change.stopMicros, change.lots))
                && areConditionsSound(order)
                && (isReductionUnderHalt(order) || terms.isTrading(series, order.account()))
                && (onlyReduces(order) || terms.isInBand(series, change.priceMicros));
    }

    private boolean areConditionsSound(Order order) {
        if (!change.amends(order)) {
            return change.display == 0 || terms.isDisplay(change.display, change.lots);
        }
        // An iceberg may go on showing more than a smaller total.
        long shown = change.display == order.display() ? Math.min(change.display, change.lots) : change.display;
        return terms.isDate(change.tif, change.expireDay)
                && (shown == 0 || terms.isIceberg(order.type(), change.tif, shown, change.lots));
    }

    private boolean isReductionUnderHalt(Order order) {
        return market.applies(Correction.WIDER_REPLACE) && onlyReduces(order) && terms.isHeld(order.series());
    }

    private boolean onlyReduces(Order order) {
        return change.keepsPlace(order) || change.lots <= order.filled();
    }

    private boolean passesRiskChecks(Order order) {
        Series series = order.series();
        if (!order.isWaiting()
                && !terms.mayLand(
                        order.book(), order.position(), order.sideCode(), change.priceMicros, order.isPostOnly())) {
            return false;
        }
        long unfilled = change.lots - order.filled();
        long price = change.valuedMicros();
        if (!risk.mayAdd(order.position(), order.side(), change.lots - order.lots())
                || !risk.fitsValue(order.position(), unfilled, price)
                || !risk.meetsMinimum(series, price, unfilled)
                || !risk.isPriceable(series, price, change.lots)) {
            return false;
        }
        if (change.lots <= order.lots() && series.isOption()) {
            return risk.mayReprice(order, unfilled, price); // An option's price plays no part in its quota.
        }
        risk.supposeGone(order);
        return risk.fitsLimits(order.position(), order.side(), unfilled, price, price);
    }

    /** The sender's live order with that number, or else with that id. */
    private @Nullable Order reachable(long number, Text orderId) {
        Order order =
                number == CancelDecoder.orderNullValue() ? books.order(logins.sender(), orderId) : books.order(number);
        return order == null || (logins.agent() != null && !logins.reaches(order.account())) ? null : order;
    }
}
