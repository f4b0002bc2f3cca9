package org.rueda.engine.trading.price;

import org.rueda.engine.market.Market;
import org.rueda.engine.market.Memo;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.risk.pricing.Greeks;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Style;

/** The option model, with the market's rates, date and volatilities. */
public final class Model {

    private record Question(Option option, long underlyingMicros, long volatilityPpm) {}

    private record Range(long lowMicros, long highMicros) {}

    private final Market market;
    private final Timetable timetable;
    private final Prices prices;
    private final Memo<Question, Long> values;
    private final Memo<Question, Range> credible;

    public Model(Market market, Timetable timetable, Prices prices) {
        this.market = market;
        this.timetable = timetable;
        this.prices = prices;
        values =
                new Memo<>(market, asked -> asked.option.at(asked.volatilityPpm).valueMicros(asked.underlyingMicros));
        credible = new Memo<>(
                market,
                asked -> new Range(
                        asked.option.at(asked.volatilityPpm / 2).valueMicros(asked.underlyingMicros),
                        asked.option.at(2 * asked.volatilityPpm).valueMicros(asked.underlyingMicros)));
    }

    public boolean setsCloses() {
        return market.settings().model().setsCloses();
    }

    /** An option as it is today. */
    public Option option(Series option) {
        return option(option, timetable.today());
    }

    public Option option(Series option, int day) {
        return new Option(
                option.kind() == Kind.CALL,
                option.style() != Style.EUROPEAN,
                option.family().future() != null,
                option.strikeMicros(),
                option.expiryDay() - day,
                market.settings().model().ratePpm(option.currency()));
    }

    /** That of its latest close, or else its underlying's. Until today's close is fixed, this is the prior. */
    public long volatilityPpm(Series option) {
        long own = prices.of(option).volatilityPpm();
        return own == Option.NO_VOLATILITY ? option.underlying().risk().volatilityPpm() : own;
    }

    /** At today's date and the option's own volatility. */
    public Greeks greeks(Series option, long underlyingMicros) {
        return option(option).greeks(underlyingMicros, volatilityPpm(option));
    }

    /** The value rounded half up to the tick, and at least a tick. */
    public long price(Series option, long underlyingMicros, long volatilityPpm) {
        long tick = option.terms().tickMicros();
        long value = values.get(option, new Question(option(option), underlyingMicros, volatilityPpm));
        return Math.max(1, (2 * value + tick) / (2 * tick)) * tick;
    }

    /** Whether a price lies between the values at half and at twice the prior volatility. */
    boolean isCredible(Series option, long underlyingMicros, long priceMicros) {
        Range range = credible.get(option, new Question(option(option), underlyingMicros, volatilityPpm(option)));
        return priceMicros >= range.lowMicros && priceMicros <= range.highMicros;
    }
}
