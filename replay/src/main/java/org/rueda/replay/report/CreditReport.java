package org.rueda.replay.report;

import java.util.List;
import org.rueda.engine.market.Account;
import org.rueda.engine.risk.credit.Credit;
import org.rueda.replay.Replay;

final class CreditReport implements Report {

    @Override
    public String name() {
        return "credit";
    }

    @Override
    public String description() {
        return "what each account has and needs for its next order, at the end of the day or so far";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "account", "agent", "currency", "line", "has", "needs", "left");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        DayEnds.listen(replay, rows, day -> {
            Credit credit = replay.engine().credit();
            for (Account account : credit.isOn() ? replay.engine().market().accounts() : List.<Account>of()) {
                for (Credit.Balance balance : credit.of(account)) {
                    if (balance.has().signum() > 0 || balance.needs().signum() > 0) {
                        rows.add(
                                account.agent(),
                                day,
                                account.name(),
                                account.agent().name(),
                                balance.currency().name(),
                                balance.line(),
                                balance.has(),
                                balance.needs(),
                                balance.left());
                    }
                }
            }
        });
    }
}
