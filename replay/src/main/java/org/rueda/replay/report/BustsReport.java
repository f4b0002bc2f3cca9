package org.rueda.replay.report;

import java.util.List;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class BustsReport implements Report {
    @Override
    public String name() {
        return "busts";
    }

    @Override
    public String description() {
        return "each trade that the operator undid, or gave a new price";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "time", "trade", "symbol", "lots", "price", "new_price");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(
                new TradeBustedDecoder(),
                bust -> rows.addShared(
                        replay.market().account(bust.buyAccount()).agent(),
                        replay.market().account(bust.sellAccount()).agent(),
                        replay.date(),
                        Canonical.time(replay.timeNanos()),
                        bust.trade(),
                        replay.symbol(bust.series()),
                        bust.lots(),
                        Rows.price(bust.price()),
                        Rows.price(bust.newPrice())));
    }
}
