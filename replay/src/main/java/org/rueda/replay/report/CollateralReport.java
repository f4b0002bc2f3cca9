package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.engine.market.Account;
import org.rueda.journal.record.CollateralValuedDecoder;
import org.rueda.replay.Replay;

final class CollateralReport implements Report {
    @Override
    public String name() {
        return "collateral";
    }

    @Override
    public String description() {
        return "what each account must have, and has after haircuts, at the end of the day";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "account", "currency", "required", "collateral", "excess", "agent");
    }

    @Override
    public Timing timing() {
        return Timing.AT_DAY_END;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(new CollateralValuedDecoder(), valued -> {
            Account account = replay.market().account(valued.account());
            String currency = valued.currency().name();
            BigDecimal required = Entries.figure(currency, new BigDecimal(valued.required()));
            BigDecimal collateral = Entries.figure(currency, new BigDecimal(valued.collateral()));
            rows.add(
                    account.agent(),
                    valued.date(),
                    account.name(),
                    currency,
                    required,
                    collateral,
                    collateral.subtract(required),
                    account.agent().name());
        });
    }
}
