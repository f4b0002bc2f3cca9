package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.price.Tape;
import org.rueda.engine.trading.price.TradeKind;
import org.rueda.journal.record.Side;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** The trades that can still be distributed, corrected or busted. */
final class TradeRoutes {
    private static final int SHOWN = 100;
    private static final int MAX_SHOWN = 2000;

    /** The most trades that one query looks through. */
    private static final int SEARCHED = 1_000_000;

    private static final List<Side> SIDES = List.of(Side.BUY, Side.SELL);

    /** @param before what to ask with for older trades; null if there are none */
    record Trades(List<Share> trades, @Nullable Long before) {}

    /**
     * The lots that one account now has of one side of a trade.
     *
     * @param today whether it is of this trading day, which may have begun the evening before
     */
    record Share(
            long trade,
            String time,
            String symbol,
            Side side,
            BigDecimal price,
            long lots,
            String account,
            String agent,
            boolean undistributed,
            boolean today) {}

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
        return List.of(
                Route.get("/api/trade", Route.STAFF, "One of today's trades, as it stands")
                        .needs("trade", FieldType.COUNT, "Its number")
                        .answers(Trade.class, request -> {
                            long number = Canonical.parseCount("trade", request.text("trade"));
                            return readModel.read(
                                    market -> trade(market.engine().tape(), number));
                        }),
                Route.get("/api/trades", Route.ALL, "The caller's trades that are not final, newest first")
                        .takes("account", FieldType.NAME, "Only the lots that this account has")
                        .takes("symbol", FieldType.NAME, "Only in this series")
                        .takes("before", FieldType.COUNT, "Only trades with a lower number")
                        .takes("limit", FieldType.COUNT, "Default " + SHOWN + ", at most " + MAX_SHOWN)
                        .answersLive(Trades.class, request -> readModel.read(market -> trades(market, request))));
    }

    static Map<Account, Long> undistributedLots(Engine engine) {
        Tape tape = engine.tape();
        Map<Account, Long> lots = new HashMap<>();
        for (long trade = Math.max(tape.first(), tape.next() - SEARCHED); trade < tape.next(); trade++) {
            for (Side side : SIDES) {
                Account account = tape.account(trade, side);
                if (account.isUndistributed()) {
                    lots.merge(account, engine.allocations().lots(trade, side, account), Long::sum);
                }
            }
        }
        lots.values().removeIf(left -> left == 0);
        return lots;
    }

    private static Trades trades(LiveMarket market, Request request) {
        Tape tape = market.engine().tape();
        Account account = request.optional("account") == null ? null : Lookup.account(market, request);
        Series series = request.optional("symbol") == null ? null : Lookup.series(market, request);
        long limit = request.count("limit", SHOWN, MAX_SHOWN);
        long trade = Math.min(tape.next(), request.count("before", Long.MAX_VALUE, Long.MAX_VALUE));
        long oldest = Math.max(tape.first(), trade - SEARCHED);
        List<Share> shares = new ArrayList<>();
        while (trade > oldest && shares.size() < limit) {
            trade--;
            for (Side side : SIDES) {
                // Lots never leave their agent.
                Agent agent = tape.account(trade, side).agent();
                if ((account == null ? request.login().reaches(agent.name()) : account.belongsTo(agent))
                        && (series == null || series.equals(tape.series(trade)))) {
                    shares(market.engine(), trade, side)
                            .filter(share -> account == null || share.account.equals(account.name()))
                            .forEach(shares::add);
                }
            }
        }
        return new Trades(shares, trade > tape.first() ? Long.valueOf(trade) : null);
    }

    private static Stream<Share> shares(Engine engine, long trade, Side side) {
        Tape tape = engine.tape();
        return engine.allocations().holders(trade, side).entrySet().stream().map(holder -> {
            Account account = engine.market().account(holder.getKey());
            return new Share(
                    trade,
                    Canonical.time(tape.timeNanos(trade)),
                    tape.series(trade).symbol(),
                    side,
                    Figures.price(tape.priceMicros(trade)),
                    holder.getValue(),
                    account.name(),
                    account.agent().name(),
                    account.isUndistributed(),
                    trade >= tape.firstToday());
        });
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
                kind.isFirstLeg() || kind.isLaterLeg());
    }
}
