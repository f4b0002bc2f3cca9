package org.rueda.engine.trading.entry;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.MinimumAmount;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.PreTrade;
import org.rueda.engine.risk.credit.Credit;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.engine.risk.limit.Quotas;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.QuoteTerms;
import org.rueda.engine.trading.combination.LegPricer;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;

/** Checks what an order would do to its account, and to the price. Each check refuses where it fails. */
public final class RiskChecks {
    private static final String NO_CLOSE_TO_COUNT_AT =
            "a call takes no market order in an index future that has no close yet; give a limit";

    private static final String NO_PRICE_FOR_CREDIT =
            "a call takes no market order that opens a position, since its credit can't be checked; give a limit";

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Prices prices;
    private final Controls controls;
    private final Restrictions restrictions;
    private final PreTrade preTrade;
    private final Quotas quotas;
    private final LegPricer legPricer;
    private final Refusals refusals;

    public RiskChecks(
            Market market,
            Timetable timetable,
            Positions positions,
            Prices prices,
            Controls controls,
            Restrictions restrictions,
            PreTrade preTrade,
            LegPricer legPricer,
            Refusals refusals) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.prices = prices;
        this.controls = controls;
        this.restrictions = restrictions;
        this.preTrade = preTrade;
        this.quotas = preTrade.quotas();
        this.legPricer = legPricer;
        this.refusals = refusals;
    }

    public boolean isAlive(Account account) {
        if (restrictions.isInDefault(account.agent())) {
            return refusals.refuse(Reason.IN_DEFAULT);
        }
        return !controls.isKilled(account) || refusals.refuse(Reason.KILL_SWITCH);
    }

    /** Rosario 670 III.2.3, read as barring an order too small to set the price that it asks for. */
    boolean meetsMinimum(Series series, long priceMicros, long lots) {
        MinimumAmount rule = market.settings().minimumAmount();
        if (rule.mode() != MinimumAmount.Mode.RESTRICT
                || !series.isOption()
                || priceMicros == Micros.NONE
                || priceMicros == prices.of(series).official()) {
            return true;
        }
        long needed = rule.neededMicros(priceMicros, timetable.closeNanos(series) - timetable.nowNanos());
        long amount = series.family().amountMicros(priceMicros, lots);
        return amount >= needed || refusals.refuse(Reason.BELOW_MINIMUM_AMOUNT, needed, amount);
    }

    /** Limits count an index future's resting market order at the previous close, and with none as nothing. */
    boolean mayRestAtMarket(Position position, Side side, long lots) {
        Series series = position.series();
        if (preTrade.checksCredit() && !position.isClosedBy(side, lots)) {
            return refusals.refuse(Reason.NOT_ALLOWED, NO_PRICE_FOR_CREDIT);
        }
        return series.isOption()
                || !Quotas.isOnIndex(series)
                || !market.settings().quotaRules().enabled()
                || prices.of(series).close() != Micros.NONE
                || refusals.refuse(Reason.NOT_ALLOWED, NO_CLOSE_TO_COUNT_AT);
    }

    boolean isPriceable(Series series, long priceMicros, long lots) {
        if (!series.isCombination() || priceMicros == Micros.NONE) {
            return true;
        }
        legPricer.anchor(series);
        return legPricer.price(series, priceMicros, lots) || refusals.refuse(Reason.UNPRICEABLE, series.symbolBytes());
    }

    /** Whether the position, or each leg's, may have so many more lots working. */
    public boolean mayAdd(Position position, Side side, long lots) {
        Series series = position.series();
        if (lots <= 0) {
            return true;
        }
        if (!series.isCombination()) {
            return mayAddOutright(position, side, lots, true);
        }
        for (int i = 0; i < series.legs().size(); i++) {
            Series.Part leg = series.legs().get(i);
            if (!mayAddOutright(
                    positions.of(position.account(), leg.series()), leg.side(side), lots * leg.size(), true)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the account may only close its position, as on the last day under Rosario 670 III.2.1.b. */
    boolean isClosingOnly(Series series) {
        return market.settings().closingOnly() && series.isOption() && timetable.isLastDay(series);
    }

    /** Whether credit or a cap needs to know the price of every order. */
    boolean goesByPrice() {
        return preTrade.goesByPrice();
    }

    /** Supposes that an order stops working, ahead of {@link #fitsLimits}. */
    void supposeGone(Order order) {
        suppose(order.position(), order.side(), -order.remaining(), order.valuedMicros(), false);
        preTrade.supposeOrder(order.position(), order.side(), -order.remaining(), order.valuedMicros());
    }

    /** Whether credit allows an order another price, and no more lots than it has. */
    boolean mayReprice(Order order, long lots, long priceMicros) {
        if (!preTrade.checksCredit()) {
            return true;
        }
        Credit credit = preTrade.credit();
        credit.supposeWorking(order.position(), order.side(), -order.remaining(), order.valuedMicros());
        credit.supposeWorking(order.position(), order.side(), lots, priceMicros);
        return credit.allow();
    }

    boolean fitsValue(Position position, long lots, long priceMicros) {
        return preTrade.allowValue(position, lots, priceMicros);
    }

    /**
     * Whether caps, credit and quotas allow these lots. For a combination, {@link #isPriceable} must have come just
     * before.
     *
     * @param worstMicros what credit counts it at, which for a market order is as far as it would go
     */
    boolean fitsLimits(Position position, Side side, long lots, long priceMicros, long worstMicros) {
        suppose(position, side, lots, priceMicros, priceMicros != Micros.NONE);
        preTrade.supposeOrder(position, side, lots, worstMicros);
        return preTrade.allow(position);
    }

    /** Whether a position may have that quote in place of the sides that stand. Both sides are judged together. */
    public boolean allowQuote(Position position, @Nullable Order bid, @Nullable Order offer, QuoteTerms quote) {
        if (!mayQuote(position, Side.BUY, bid, quote) || !mayQuote(position, Side.SELL, offer, quote)) {
            return false;
        }
        supposeQuoted(position, Side.BUY, bid, quote);
        supposeQuoted(position, Side.SELL, offer, quote);
        return preTrade.allow();
    }

    private boolean mayQuote(Position position, Side side, @Nullable Order standing, QuoteTerms quote) {
        long lots = quote.lots(side.value());
        long priceMicros = quote.priceMicros(side.value());
        return lots == 0
                || quote.keepsPlace(standing)
                || (mayAdd(position, side, standing == null ? lots : lots - standing.remaining())
                        && meetsMinimum(position.series(), priceMicros, lots)
                        && fitsValue(position, lots, priceMicros)
                        && isPriceable(position.series(), priceMicros, lots));
    }

    private void supposeQuoted(Position position, Side side, @Nullable Order standing, QuoteTerms quote) {
        Series series = position.series();
        long lots = quote.lots(side.value());
        long priceMicros = quote.priceMicros(side.value());
        // An option's price plays no part in its quota.
        if (standing != null
                && lots == standing.remaining()
                && (series.isOption() || priceMicros == standing.priceMicros())) {
            if (priceMicros != standing.priceMicros()) {
                preTrade.supposeOrder(position, side, -lots, standing.priceMicros());
                preTrade.supposeQuoted(position, side, lots, priceMicros);
            }
            return;
        }
        if (standing != null) {
            supposeGone(standing);
        }
        if (lots > 0) {
            preTrade.supposeQuoted(position, side, lots, priceMicros);
            legPricer.anchor(series);
            suppose(
                    position,
                    side,
                    lots,
                    priceMicros,
                    series.isCombination() && legPricer.price(series, priceMicros, lots));
        }
    }

    private void suppose(Position position, Side side, long lots, long priceMicros, boolean legsPriced) {
        Series series = position.series();
        if (!series.isCombination()) {
            quotas.supposeWorking(position, side, lots, priceMicros);
            return;
        }
        // On an index a held leg uses quota too, so there each leg stands alone.
        boolean together = series.kind() == Kind.VERTICAL
                && market.settings().quotaRules().offsets()
                && !Quotas.isOnIndex(series.legs().get(0).series());
        for (int i = 0; i < series.legs().size(); i++) {
            Series.Part leg = series.legs().get(i);
            Position legPosition = positions.of(position.account(), leg.series());
            long price = legsPriced ? legPricer.legMicros(i) : series.legMicros(priceMicros);
            if (!together) {
                quotas.supposeWorking(legPosition, leg.side(side), lots * leg.size(), price);
            } else if (lots > 0) {
                quotas.supposeFilled(legPosition, leg.side(side) == Side.BUY ? lots : -lots, price);
            }
        }
    }

    /** Whether a position may get lots that are open already, which a last day allows too. */
    public boolean mayTakeOver(Position position, Side side, long lots) {
        return lots == 0 || mayAddOutright(position, side, lots, false);
    }

    private boolean mayAddOutright(Position position, Side side, long lots, boolean areNew) {
        Series series = position.series();
        if (!position.hasRoomFor(side, lots)) {
            return refusals.refuse(Reason.POSITION_TOO_LARGE, series.symbolBytes());
        }
        if (position.isClosedBy(side, lots)) {
            return true;
        }
        if (areNew && isClosingOnly(series)) {
            return refusals.refuse(Reason.CLOSING_ONLY, series.symbolBytes());
        }
        Reason restricted = restrictions.onlyReduces(position);
        if (restricted != Reason.NULL_VAL) {
            return refusals.refuse(restricted, series.symbolBytes());
        }
        return !controls.isSuspended(position.account(), series)
                || refusals.refuse(Reason.OPENINGS_SUSPENDED, series.symbolBytes());
    }
}
