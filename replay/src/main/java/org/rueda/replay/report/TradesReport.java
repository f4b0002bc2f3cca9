package org.rueda.replay.report;

import static org.rueda.replay.report.DatedRows.onlyFor;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.settings.Fee;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class TradesReport implements Report {
    private static final String IMPLIED = "implied";

    /** The two orders or halves that last met. The trades that follow name only their accounts. */
    private static final class Meeting {
        boolean isAuction;
        boolean isImplied;

        /** That of the latest implied fill. */
        int combination;

        int buyAccount;
        String buyId = "";
        String sellId = "";
    }

    private record Money(long premiumCents, long marketFeeCents, long exchangeFeeCents) {
        /** A repriced trade pays the rates that it was booked with. */
        static Money of(Replay replay, TradedDecoder trade, long priceMicros) {
            if (priceMicros == trade.price()) {
                return new Money(trade.premium(), trade.marketFee(), trade.exchangeFee());
            }
            Series series = replay.market().series(trade.series());
            long cents = Micros.cents(series.family().amountMicros(priceMicros, trade.lots()));
            Fee fee = replay.engine().tape().fee(trade.trade());
            return new Money(
                    series.isOption() ? cents : 0,
                    Fee.cents(cents, fee.marketPpm()),
                    Fee.cents(cents, fee.exchangePpm()));
        }
    }

    @Override
    public String name() {
        return "trades";
    }

    @Override
    public String description() {
        return "every trade that stands, in order; a combination shows as its legs";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date",
                "time",
                "trade",
                "symbol",
                "price",
                "lots",
                "buy_id",
                "sell_id",
                "buy_account",
                "sell_account",
                "combination",
                "qualified",
                "forced",
                "buy_agent",
                "sell_agent",
                "currency",
                "premium",
                "market_fee",
                "exchange_fee",
                "origin");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        BustsAhead busts = new BustsAhead(replay);
        Meeting meeting = new Meeting();
        replay.on(new MatchedDecoder(), match -> {
            if (rows.wants(replay.date())) {
                meeting.isAuction = match.aggressor() == Side.NULL_VAL;
                meeting.isImplied =
                        match.buy().type() == OrderType.IMPLIED || match.sell().type() == OrderType.IMPLIED;
                meeting.buyAccount = match.buy().account();
                meeting.buyId = match.buyOrderId();
                meeting.sellId = match.sellOrderId();
            }
        });
        replay.on(
                new ImpliedMatchedDecoder(),
                match -> meeting.combination = match.order().series());
        replay.on(new NegotiatedDecoder(), halves -> {
            meeting.buyId = halves.buyId();
            meeting.sellId = halves.sellId();
        });
        replay.on(new TradedDecoder(), trade -> {
            long price = rows.wants(replay.date()) ? busts.standingPrice(trade.trade(), trade.price()) : Micros.NONE;
            if (price != Micros.NONE) {
                add(replay, rows, trade, price, meeting);
            }
        });
    }

    private static void add(Replay replay, DatedRows rows, TradedDecoder trade, long priceMicros, Meeting meeting) {
        boolean forced = trade.forced() == YesNo.YES;
        boolean isLeg = trade.combination() != TradedDecoder.combinationNullValue();
        // A combination's buyer sells some of its legs.
        boolean swapped = isLeg && trade.buyAccount() != meeting.buyAccount;
        Account buyer = replay.market().account(trade.buyAccount());
        Account seller = replay.market().account(trade.sellAccount());
        String origin = origin(trade, meeting);
        Money money = Money.of(replay, trade, priceMicros);
        rows.addShared(
                buyer.agent(),
                seller.agent(),
                replay.date(),
                Canonical.time(replay.timeNanos()),
                trade.trade(),
                replay.symbol(trade.series()),
                Rows.price(priceMicros),
                trade.lots(),
                onlyFor(buyer.agent(), forced ? null : swapped ? meeting.sellId : meeting.buyId),
                onlyFor(seller.agent(), forced ? null : swapped ? meeting.buyId : meeting.sellId),
                onlyFor(buyer.agent(), buyer.name()),
                onlyFor(seller.agent(), seller.name()),
                isLeg
                        ? replay.symbol(trade.combination())
                        : origin.equals(IMPLIED) ? replay.symbol(meeting.combination) : null,
                Rows.word(trade.qualified()),
                Rows.word(trade.forced()),
                onlyFor(buyer.agent(), buyer.agent().name()),
                onlyFor(seller.agent(), seller.agent().name()),
                replay.market().series(trade.series()).currency().name(),
                BigDecimal.valueOf(money.premiumCents, 2),
                BigDecimal.valueOf(money.marketFeeCents, 2),
                BigDecimal.valueOf(money.exchangeFeeCents, 2),
                origin);
    }

    private static String origin(TradedDecoder trade, Meeting meeting) {
        if (trade.forced() == YesNo.YES) {
            return "forced";
        } else if (trade.negotiated() == YesNo.YES) {
            return "negotiated";
        }
        return meeting.isAuction ? "auction" : meeting.isImplied ? IMPLIED : "continuous";
    }
}
