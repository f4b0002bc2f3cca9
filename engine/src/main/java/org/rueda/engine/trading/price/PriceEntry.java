package org.rueda.engine.trading.price;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Slips;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.DollarRateDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.SettleDecoder;
import org.rueda.journal.record.SpotDecoder;
import org.rueda.journal.record.Warning;

/** Decides the prices that the operator enters, and warns of one that is far from the last. */
public final class PriceEntry {
    /** A price this many times the last, or that small a part of it, is far. In tenths. */
    static final long FAR_TENTHS = 15;
    /** An option's price moves much more than its underlying's. */
    private static final long FAR_OPTION_TENTHS = 50;

    private final Market market;
    private final Timetable timetable;
    private final Prices prices;
    private final CurrentPrices current;
    private final Warnings warnings;

    public PriceEntry(
            Market market,
            Timetable timetable,
            Prices prices,
            CurrentPrices current,
            Warnings warnings,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.prices = prices;
        this.current = current;
        this.warnings = warnings;
        routes.command(new SpotDecoder(), Routes.Access.OPERATOR, this::spot);
        routes.command(new SettleDecoder(), Routes.Access.OPERATOR, this::settle);
        routes.command(new DollarRateDecoder(), Routes.Access.OPERATOR, command -> {
            Prices.checkPrice(command.price());
            warnings.accept(
                    command.strict(),
                    Warning.FAR_PRICE,
                    far("the dollar", command.price(), prices.dollarMicros(), FAR_TENTHS));
        });
    }

    private void spot(SpotDecoder command) {
        command.skipId();
        Underlying underlying = market.requireUnderlying(command.symbol());
        long price = command.price();
        Prices.checkPrice(price);
        int day = command.date();
        if (day != SpotDecoder.dateNullValue()) {
            Refusal.expect(Calendar.isDate(day) && day <= timetable.date(), "date must not be in the future");
            Refusal.unless(
                    day >= prices.spotDay(underlying)
                            || prices.awaitedDays(underlying).contains(day),
                    Reason.TOO_LATE,
                    underlying.symbol() + " has a later close, and nothing waits for that of " + Calendar.text(day));
        }
        long last = prices.spot(underlying);
        warnings.accept(command.strict(), Warning.FAR_PRICE, far(underlying.symbol(), price, last, FAR_TENTHS));
        if (last == Micros.NONE) {
            warnings.warn(Warning.LOW_MARGIN, Slips.lowMargins(underlying.series(), future -> price));
        }
    }

    private void settle(SettleDecoder command) {
        command.skipId();
        Series series = market.requireSeries(command.symbol());
        Refusal.expect(!series.isCombination(), "a combination has no close");
        Prices.checkPrice(command.price());
        if (prices.isForOptionsAlone(series, command.date())) {
            Refusal.expect(
                    !prices.awaiting(series, command.date()).isEmpty(),
                    "date must be today, or a day whose close of " + series.symbol() + " is awaited");
        } else {
            Refusal.unless(timetable.isUnderWay() || prices.of(series).isAwaiting(), Reason.DAY_ENDED, "");
        }
        long last = current.of(series);
        if (series.isOption()) {
            // A tick is only the floor of an option that has no price.
            last = last <= series.terms().tickMicros() ? Micros.NONE : last;
        } else if (last == Micros.NONE) {
            last = prices.spot(series.underlying());
        }
        warnings.accept(
                command.strict(),
                Warning.FAR_PRICE,
                far(series.symbol(), command.price(), last, series.isOption() ? FAR_OPTION_TENTHS : FAR_TENTHS));
    }

    static @Nullable String far(String what, long price, long last, long tenths) {
        if (last == Micros.NONE || Math.max(price, last) * 10 < Math.min(price, last) * tenths) {
            return null;
        }
        return Micros.text(price) + " for " + what + " is far from its last price, " + Micros.text(last);
    }
}
