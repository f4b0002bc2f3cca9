package org.rueda.replay.margin;

import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.SeriesPrices;
import org.rueda.engine.trading.price.TradeKind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.schema.FieldException;

/**
 * A trade that an account might make.
 *
 * @param lots negative to sell
 * @param priceMicros {@link Micros#NONE} for the series' latest
 */
public record SupposedTrade(String symbol, long lots, long priceMicros) {
    /** Books it in an engine that is only read afterwards. Throws a {@link Refusal} if no such trade could be made. */
    void book(Engine engine, Account account) {
        Series series = engine.market().series(symbol);
        if (series == null) {
            throw refusal("there is no series " + FieldException.quote(symbol) + "; spell it as instruments.csv does");
        }
        if (!series.isCombination()) {
            book(engine, account, series, lots, priceMicros);
            return;
        }
        if (priceMicros != Micros.NONE) {
            throw refusal(
                    "a combination is supposed at its legs' latest prices; leave out the price, or give each leg");
        }
        for (Series.Part leg : series.legs()) {
            book(engine, account, leg.series(), Micros.times(lots, leg.ratio()), Micros.NONE);
        }
    }

    private static void book(Engine engine, Account account, Series series, long lots, long priceMicros) {
        String symbol = FieldException.quote(series.symbol());
        Position position = engine.positions().of(account, series);
        SeriesPrices prices = engine.prices().of(series);
        long price = priceMicros == Micros.NONE ? engine.currentPrices().of(series) : priceMicros;
        if (series.isExpired()) {
            throw refusal(symbol + " has expired; give an earlier --date, or another series");
        }
        if (Math.abs(Micros.plus(position.lots(), lots)) > Series.MAX_LOTS) {
            throw refusal("the position in " + symbol + " would be over " + Series.MAX_LOTS + " lots; suppose fewer");
        }
        if (price == Micros.NONE && !(series.isOption() && lots > 0)) {
            throw refusal(symbol + " has no price yet; give one, as in 'at 4.25'");
        }
        // The newest of trades, so that its lots close and pair last.
        long trade = Long.MAX_VALUE;
        if (price != Micros.NONE && prices.current() == Micros.NONE) {
            prices.traded(series, price, trade, TradeKind.MATCHED);
        }
        engine.positions()
                .trade(position, lots, price, trade, engine.timetable().today());
    }

    private static Refusal refusal(String cause) {
        return new Refusal(Reason.INVALID, cause);
    }
}
