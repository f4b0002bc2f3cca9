package org.rueda.engine;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Ladder;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.engine.trading.price.Model;
import org.rueda.engine.trading.price.UnderlyingPrices;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Phase;
import org.rueda.journal.schema.FieldException;

/**
 * Copies parts of the engine's state into the API's values. Nothing here may change it, or a query would move the
 * digest.
 */
final class Views {
    private Views() {}

    /** With no needless zeros, and no exponent. */
    static BigDecimal price(long micros) {
        long digits = micros;
        int scale = Micros.SCALE;
        for (; scale > 0 && digits % 10 == 0; scale--) {
            digits /= 10;
        }
        return BigDecimal.valueOf(digits, scale);
    }

    static @Nullable BigDecimal priceOrNull(long micros) {
        return micros == Micros.NONE ? null : price(micros);
    }

    static BigDecimal plain(BigDecimal figure) {
        BigDecimal shortest = figure.stripTrailingZeros();
        return shortest.scale() < 0 ? shortest.setScale(0) : shortest;
    }

    static <T> T require(@Nullable T found, String kind, String name) {
        if (found == null) {
            throw new IllegalArgumentException("there is no " + kind + " " + FieldException.quote(name));
        }
        return found;
    }

    static Series series(Engine engine, String symbol) {
        return require(engine.market().series(symbol), "series", symbol);
    }

    static SeriesStatus status(Engine engine, Series series) {
        Phase phase = engine.phases().of(series);
        Phases.State state = engine.phases().state(series);
        return new SeriesStatus(
                Listeners.word(phase),
                phase == Phase.CALL && state.hasCall() ? Times.of(state.untilNanos()) : null,
                engine.indicative(series));
    }

    static Instrument instrument(Series series) {
        Series future = series.isOption() ? series.family().future() : null;
        return new Instrument(
                series.symbol(),
                Listeners.word(series.kind()),
                future == null ? series.underlying().symbol() : future.symbol(),
                series.isOption() ? price(series.strikeMicros()) : null,
                LocalDate.ofEpochDay(series.expiryDay()),
                plain(series.family().units()),
                price(series.terms().tickMicros()));
    }

    static Greeks greeks(Engine engine, Series option) {
        if (!option.isOption() || option.isExpired()) {
            throw new IllegalArgumentException(option.symbol() + " is not an option that is still listed");
        }
        long underlying = underlyingMicros(engine, option);
        Model model = engine.model();
        long volatilityPpm = model.volatilityPpm(option);
        return new Greeks(
                price(model.price(option, underlying, volatilityPpm)),
                plain(BigDecimal.valueOf(volatilityPpm, 4)),
                model.greeks(option, underlying));
    }

    private static long underlyingMicros(Engine engine, Series option) {
        Series future = option.family().future();
        UnderlyingPrices.Latest latest = engine.underlyingPrices().of(option.underlying());
        long price = future != null
                ? engine.currentPrices().of(future)
                : latest != null ? latest.priceMicros() : engine.prices().spot(option.underlying());
        if (price == Micros.NONE) {
            String on = future == null ? option.underlying().symbol() : future.symbol();
            throw new IllegalStateException(on + " has no price yet, so " + option.symbol() + " can't be valued");
        }
        return price;
    }

    static Depth depth(Book book, int levels) {
        return new Depth(levels(book.bids(), levels), levels(book.offers(), levels));
    }

    static Order order(org.rueda.engine.trading.book.Order live) {
        return new Order(
                live.number(),
                live.series().symbol(),
                live.buys() ? Side.BUY : Side.SELL,
                priceOrNull(live.priceMicros()),
                live.lots(),
                live.filled(),
                live.type() == OrderType.QUOTE,
                null);
    }

    static Quote quote(Engine engine, Account account, int series, String symbol) {
        List<Position> held = engine.positions().of(account, each -> each.number() == series);
        return held.isEmpty()
                ? new Quote(symbol, null, null)
                : new Quote(symbol, side(engine, held.get(0), 0), side(engine, held.get(0), 1));
    }

    private static @Nullable Level side(Engine engine, Position position, int sideCode) {
        var standing = engine.books().own().quote(position, sideCode);
        return standing == null ? null : new Level(price(standing.priceMicros()), standing.remaining());
    }

    private static List<Level> levels(Ladder ladder, int most) {
        List<Level> levels = new ArrayList<>();
        for (var level = ladder.best(); level != null && levels.size() < most; level = ladder.after(level)) {
            levels.add(new Level(price(level.priceMicros()), level.lots()));
        }
        return List.copyOf(levels);
    }
}
