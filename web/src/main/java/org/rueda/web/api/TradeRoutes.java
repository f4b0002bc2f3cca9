package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.engine.trading.price.Tape;
import org.rueda.engine.trading.price.TradeKind;
import org.rueda.journal.record.Side;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Route;

/** One of today's trades, for an operator to look at before busting it. */
final class TradeRoutes {
    /** @param leg whether it is one of a combination's, which are busted together */
    record Trade(
            long trade,
            String time,
            String symbol,
            BigDecimal price,
            long lots,
            String buyAccount,
            String sellAccount,
            boolean leg) {}

    private final ReadModel readModel;

    TradeRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(Route.get("/api/trade", Route.STAFF, "One of today's trades, as it stands")
                .needs("trade", FieldType.COUNT, "Its number")
                .answers(Trade.class, request -> {
                    long number = Canonical.parseCount("trade", request.text("trade"));
                    return readModel.read(market -> trade(market.engine().tape(), number));
                }));
    }

    private static Trade trade(Tape tape, long number) {
        if (number < tape.firstToday() || number >= tape.next()) {
            throw HttpError.notFound("There is no trade " + number + " today");
        }
        TradeKind kind = tape.kind(number);
        if (kind == TradeKind.BUSTED) {
            throw HttpError.notFound("Trade " + number + " has been busted");
        }
        return new Trade(
                number,
                Canonical.time(tape.timeNanos(number)),
                tape.series(number).symbol(),
                Figures.price(tape.priceMicros(number)),
                tape.lots(number),
                tape.account(number, Side.BUY).name(),
                tape.account(number, Side.SELL).name(),
                kind == TradeKind.FIRST_LEG || kind == TradeKind.LATER_LEG);
    }
}
