package org.rueda.replay.report;

import static org.rueda.replay.report.Statement.lots;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.DistributedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.TransferredDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.replay.Replay;
import org.rueda.replay.report.Statement.Section;

/** Writes into the statements the trades that stand, what the operator did to others, and lots that changed account. */
final class StatementTrades {
    private final Replay replay;
    private final DatedRows rows;
    private final Statements statements;
    private final BustsAhead busts;

    /** For each trade that is to be busted or repriced, the accounts that its lots were passed on to. */
    private final Map<Long, Set<Integer>> passedTo = new HashMap<>();

    StatementTrades(Replay replay, DatedRows rows, Statements statements) {
        this.replay = replay;
        this.rows = rows;
        this.statements = statements;
        busts = new BustsAhead(replay);
    }

    void listen() {
        replay.on(new TradedDecoder(), this::traded);
        replay.on(new DistributedDecoder(), this::distributed);
        replay.on(new TradeBustedDecoder(), this::busted);
        replay.on(new TransferredDecoder(), this::transferred);
        replay.on(new DayEndedDecoder(), ended -> passedTo.clear());
    }

    private void traded(TradedDecoder trade) {
        long price = rows.wants(replay.date()) ? busts.standingPrice(trade.trade(), trade.price()) : Micros.NONE;
        if (price != Micros.NONE) {
            Series series = replay.market().series(trade.series());
            String how = how(trade, series);
            statements.write(replay.date(), trade.buyAccount(), s -> s.trade(series, true, price, trade.lots(), how));
            statements.write(replay.date(), trade.sellAccount(), s -> s.trade(series, false, price, trade.lots(), how));
        }
    }

    private String how(TradedDecoder trade, Series series) {
        if (trade.forced() == YesNo.YES) {
            return ", by order of the market";
        } else if (trade.negotiated() == YesNo.YES) {
            return ", negotiated";
        }
        return replay.engine().phases().state(series).hasCall() ? ", in an auction" : "";
    }

    private void distributed(DistributedDecoder moved) {
        Tape tape = replay.engine().tape();
        String part = "%s of %s %s at %s in trade %d"
                .formatted(
                        lots(moved.lots()),
                        tape.series(moved.trade()).symbol(),
                        moved.side() == Side.BUY ? "bought" : "sold",
                        Micros.text(tape.priceMicros(moved.trade())),
                        moved.trade());
        say(moved.to(), Section.TRADES, "Your agent gave this account " + part);
        say(moved.from(), Section.TRADES, "Your agent moved to another account " + part);
        if (rows.wants(replay.date()) && busts.changes(moved.trade())) {
            passedTo.computeIfAbsent(moved.trade(), first -> new HashSet<>()).add(moved.to());
        }
    }

    private void busted(TradeBustedDecoder bust) {
        String trade = "trade %d, %s of %s at %s"
                .formatted(bust.trade(), lots(bust.lots()), replay.symbol(bust.series()), Micros.text(bust.price()));
        String detail = bust.newPrice() == Micros.NONE
                ? "The market undid " + trade
                : "The market repriced " + trade + ", to " + Micros.text(bust.newPrice());
        Set<Integer> accounts = new TreeSet<>(passedTo.getOrDefault(bust.trade(), Set.of()));
        accounts.addAll(List.of(bust.buyAccount(), bust.sellAccount()));
        accounts.forEach(account -> say(account, Section.EVENTS, detail));
    }

    private void transferred(TransferredDecoder moved) {
        Series series = replay.market().series(moved.series());
        String kind =
                series.isOption() ? (moved.lots() > 0 ? "held" : "written") : moved.lots() > 0 ? "bought" : "sold";
        String cover = "cover for " + lots(moved.cover());
        String what = moved.lots() == 0
                ? cover + " of " + series.symbol()
                : "%s of %s, %s%s"
                        .formatted(
                                lots(Math.abs(moved.lots())),
                                series.symbol(),
                                kind,
                                moved.cover() == 0 ? "" : ", with " + cover);
        say(moved.from(), Section.EVENTS, "Transferred to another account: " + what);
        say(moved.to(), Section.EVENTS, "Transferred to this account: " + what);
    }

    private void say(int account, Section section, String detail) {
        statements.write(replay.date(), account, s -> s.say(section, detail));
    }
}
