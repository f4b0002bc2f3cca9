package org.rueda.replay.surveillance;

import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.HalfEnteredDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.replay.OrderFlow;
import org.rueda.replay.Replay;

/** Feeds a replay's orders and trades to each kind of alert. Nothing is carried from one day to the next. */
public final class Surveillance {
    private final Watch watch;
    private final WashTrades wash;
    private final Spoofing spoofing;
    private final MovedCloses closes;
    private final FrontRunning frontRunning;
    private final MessageRatios messages;

    // The orders that last met. The trades that follow name only their accounts.
    private int buyAccount;
    private long buyOrder;
    private long sellOrder;

    private Surveillance(Watch watch) {
        this.watch = watch;
        wash = new WashTrades(watch);
        spoofing = new Spoofing(watch);
        closes = new MovedCloses(watch);
        frontRunning = new FrontRunning(watch);
        messages = new MessageRatios(watch);
    }

    /**
     * Listens to a replay, which then runs.
     *
     * @param thresholds settings that stand in for the journal's
     * @param alerts takes each with its number in its day, before that day has ended
     */
    public static void listen(Replay replay, Map<String, String> thresholds, ObjIntConsumer<Alert> alerts) {
        Surveillance all = new Surveillance(new Watch(replay, thresholds, alerts));
        OrderFlow.listen(replay, all.spoofing, all.frontRunning, all.messages);
        replay.on(new MatchedDecoder(), match -> {
            all.buyAccount = match.buy().account();
            all.buyOrder = match.buy().number();
            all.sellOrder = match.sell().number();
        });
        replay.on(new TradedDecoder(), all::traded);
        replay.on(new HalfEnteredDecoder(), all.frontRunning::halfEntered);
        replay.on(new TradeBustedDecoder(), bust -> all.closes.busted(bust.series(), bust.trade(), bust.newPrice()));
        replay.on(new SeriesAdjustedDecoder(), adjusted -> all.closes.forget(adjusted.series()));
        replay.before(new ClosePricedDecoder(), all.closes::closing);
        replay.before(new DayEndedDecoder(), ended -> all.endDay());
        replay.atEnd(all::endDay);
    }

    private void traded(TradedDecoder event) {
        if (event.forced() == YesNo.YES) {
            return;
        }
        boolean hasOrders = event.negotiated() != YesNo.YES;
        // A combination's buyer sells some of its legs.
        boolean swapped = event.buyAccount() != buyAccount;
        Trade trade = new Trade(
                watch.replay.record(),
                event.trade(),
                watch.nowNanos(),
                event.series(),
                event.price(),
                event.lots(),
                event.buyAccount(),
                event.sellAccount(),
                !hasOrders ? Evidence.NO_ORDER : swapped ? sellOrder : buyOrder,
                !hasOrders ? Evidence.NO_ORDER : swapped ? buyOrder : sellOrder);
        wash.traded(trade);
        if (event.qualified() == YesNo.YES) {
            closes.traded(trade);
        }
    }

    private void endDay() {
        spoofing.endDay();
        messages.endDay();
        wash.endDay();
        closes.endDay();
        frontRunning.endDay();
        watch.beginDay();
    }
}
