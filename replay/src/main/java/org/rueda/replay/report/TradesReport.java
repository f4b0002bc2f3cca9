package org.rueda.replay.report;

import static org.rueda.replay.report.DatedRows.onlyFor;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rueda.engine.market.Account;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class TradesReport implements Report {
    @Override
    public String name() {
        return "trades";
    }

    @Override
    public String description() {
        return "every trade in order; a combination shows as its legs";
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
                "exchange_fee");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        // By account, as a combination's buyer sells some of its legs. No account trades with itself.
        Map<Integer, String> orderIds = new HashMap<>();
        replay.on(new MatchedDecoder(), match -> {
            orderIds.clear();
            if (rows.wants(replay.date())) {
                orderIds.put(match.buy().account(), match.buyOrderId());
                orderIds.put(match.sell().account(), match.sellOrderId());
            }
        });
        replay.on(new TradedDecoder(), trade -> {
            if (!rows.wants(replay.date())) {
                return;
            }
            boolean forced = trade.forced() == YesNo.YES;
            boolean isLeg = trade.combination() != TradedDecoder.combinationNullValue();
            Account buyer = replay.market().account(trade.buyAccount());
            Account seller = replay.market().account(trade.sellAccount());
            rows.addShared(
                    buyer.agent(),
                    seller.agent(),
                    replay.date(),
                    Canonical.time(replay.timeNanos()),
                    trade.trade(),
                    replay.symbol(trade.series()),
                    Rows.price(trade.price()),
                    trade.lots(),
                    onlyFor(buyer.agent(), forced ? null : orderIds.get(trade.buyAccount())),
                    onlyFor(seller.agent(), forced ? null : orderIds.get(trade.sellAccount())),
                    onlyFor(buyer.agent(), buyer.name()),
                    onlyFor(seller.agent(), seller.name()),
                    isLeg ? replay.symbol(trade.combination()) : null,
                    Rows.word(trade.qualified()),
                    Rows.word(trade.forced()),
                    onlyFor(buyer.agent(), buyer.agent().name()),
                    onlyFor(seller.agent(), seller.agent().name()),
                    replay.market().series(trade.series()).currency().name(),
                    BigDecimal.valueOf(trade.premium(), 2),
                    BigDecimal.valueOf(trade.marketFee(), 2),
                    BigDecimal.valueOf(trade.exchangeFee(), 2));
        });
    }
}
