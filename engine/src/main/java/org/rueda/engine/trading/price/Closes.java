package org.rueda.engine.trading.price;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Sweeps;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.ClosePricedEncoder;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.SpotSource;
import org.rueda.journal.record.YesNo;

/** Finds each series' close at the end of a day. */
public final class Closes {

    /** Options on futures need the futures' closes, and the model needs the volatilities that the market implies. */
    private enum Pass {
        NOT_OPTIONS(0),
        OPTIONS(1),
        OPTIONS_LEFT(2);

        /** Part of the place at which a slice pauses, which the journal records. */
        final long number;

        Pass(long number) {
            this.number = number;
        }
    }

    private static final int SERIES_WORK = 3;
    private static final int MODEL_WORK = 150;

    private final Market market;
    private final Timetable timetable;
    private final Prices prices;
    private final FinalPrices finals;
    private final Tape tape;
    private final Model model;
    private final ModelCloses modelCloses;
    private final EventLog log;

    /** Kept between slices, while nothing can trade. */
    private @Nullable ClosingTrades kept;

    public Closes(
            Market market,
            Timetable timetable,
            Prices prices,
            FinalPrices finals,
            Tape tape,
            Model model,
            EventLog log) {
        this.market = market;
        this.timetable = timetable;
        this.prices = prices;
        this.finals = finals;
        this.tape = tape;
        this.model = model;
        this.modelCloses = new ModelCloses(market, prices, model);
        this.log = log;
    }

    /**
     * Fixes a slice of the closes, and returns where it stopped.
     *
     * @param beforeEach sees each close while the previous one still stands
     */
    public long fix(long from, Sweeps sweeps, Consumer<Close> beforeEach) {
        ClosingTrades trades = from == 0 || kept == null || !kept.isUnder(market.settings())
                ? new ClosingTrades(market.settings(), tape)
                : kept;
        kept = trades;
        for (Pass pass : Pass.values()) {
            Smiles smiles = pass == Pass.OPTIONS_LEFT ? smiles() : null;
            for (Series series : outrights(pass != Pass.NOT_OPTIONS)) {
                long place = (pass.number << 32) + series.number();
                if (place < from || prices.of(series).isClosedToday()) {
                    continue;
                } else if (!sweeps.hasRoom()) {
                    return place;
                }
                long underlying = prices.spot(series.family());
                boolean isModelled = isModelled(series, underlying);
                sweeps.spend(isModelled ? MODEL_WORK : SERIES_WORK);
                Close close =
                        close(series, underlying, trades, prices.of(series).closingQuote());
                if (close != null && isModelled && !close.isImplied()) {
                    close = smiles == null ? null : modelCloses.complete(close, underlying, smiles);
                }
                if (close != null) {
                    beforeEach.accept(close);
                    emit(close);
                }
            }
        }
        kept = null;
        return Sweeps.DONE;
    }

    /**
     * The closes that would be fixed if the day ended now. It changes nothing.
     *
     * @param standing the best bid and offer of a series that is still trading
     */
    public List<Close> preview(Function<Series, @Nullable BestQuote> standing) {
        ClosingTrades trades = new ClosingTrades(market.settings(), tape);
        Map<Series, Close> closes = new LinkedHashMap<>();
        Map<Series, Long> underlyings = new HashMap<>();
        Smiles smiles = new Smiles();
        for (Series series : Stream.of(false, true)
                .map(this::outrights)
                .flatMap(List::stream)
                .toList()) {
            Close future = closes.get(series.family().future());
            long underlying = future == null ? prices.spot(series.family()) : future.micros();
            BestQuote noted = prices.of(series).closingQuote();
            Close close = close(series, underlying, trades, noted == null ? standing.apply(series) : noted);
            if (close == null) {
                continue;
            }
            closes.put(series, close);
            if (close.isImplied()) {
                smiles.add(series, underlying, close.volatilityPpm());
            } else if (isModelled(series, underlying)) {
                underlyings.put(series, underlying);
            }
        }
        return closes.values().stream()
                .map(close -> underlyings.containsKey(close.series())
                        ? modelCloses.complete(close, requireNonNull(underlyings.get(close.series())), smiles)
                        : close)
                .toList();
    }

    private List<Series> outrights(boolean options) {
        return market.liveSeries().stream()
                .filter(series -> !series.isCombination() && series.isOption() == options)
                .toList();
    }

    private Smiles smiles() {
        Smiles smiles = new Smiles();
        for (Series option : outrights(true)) {
            if (prices.of(option).isImpliedToday()) {
                smiles.add(option, prices.spot(option.family()), model.volatilityPpm(option));
            }
        }
        return smiles;
    }

    /** With no price for what an option is on, the model has nothing to go by. */
    private boolean isModelled(Series series, long underlying) {
        return series.isOption() && underlying != Micros.NONE && model.setsCloses();
    }

    private @Nullable Close close(Series series, long spot, ClosingTrades trades, @Nullable BestQuote quote) {
        SeriesPrices known = prices.of(series);
        SpotSource freshness = prices.spotSource(series.family(), timetable.today());
        ClosingTrades.Best traded = trades.of(series);
        if (isModelled(series, spot)) {
            return modelCloses.fromMarket(series, spot, freshness, traded, quote);
        }
        if (known.settlement() != Micros.NONE) {
            return new Close(series, known.settlement(), CloseSource.OPERATOR, SpotSource.TODAY);
        }
        if (finals.endsAtSpot(series) && timetable.isLastDay(series) && finals.of(series) != Micros.NONE) {
            return new Close(
                    series,
                    finals.of(series),
                    CloseSource.FINAL,
                    market.applies(Correction.FINAL_PRICES) ? SpotSource.TODAY : freshness);
        }
        if (finals.endsAtSpot(series) && known.isAwaiting() && known.isKnown()) {
            return new Close(series, known.current(), CloseSource.CARRIED, SpotSource.STALE);
        }
        if (traded != null) {
            return new Close(
                    series,
                    traded.priceMicros(),
                    traded.source(),
                    model.setsCloses() && series.isOption() ? freshness : SpotSource.TODAY);
        }
        if (series.isOption()) {
            long theoretical = known.theoretical(series, spot == Micros.NONE ? series.strikeMicros() : spot);
            return new Close(series, theoretical, CloseSource.THEORETICAL, freshness);
        }
        if (quote != null
                && model.setsCloses()
                && quote.isFirm(market.settings().model())) {
            return new Close(
                    series, quote.middleMicros(series.terms().tickMicros()), CloseSource.QUOTES, SpotSource.TODAY);
        }
        if (known.startsAtSpot() && spot != Micros.NONE) {
            return new Close(series, spot, CloseSource.THEORETICAL, freshness);
        }
        if (series.kind() == Kind.FUTURE && known.followsSpot()) {
            return new Close(series, known.movedWithSpot(series, spot), CloseSource.SPOT_CHANGE, freshness);
        }
        return known.isKnown() ? new Close(series, known.current(), CloseSource.CARRIED, freshness) : null;
    }

    private void emit(Close close) {
        log.emit(log.begin(new ClosePricedEncoder())
                .date(timetable.today())
                .series(close.series().number())
                .official(prices.of(close.series()).official())
                .close(close.micros())
                .source(close.source())
                .spot(close.spot())
                .volatilityPpm(close.volatilityPpm())
                .implied(close.isImplied() ? YesNo.YES : YesNo.NULL_VAL)
                .outlier(close.outlierMicros()));
    }
}
