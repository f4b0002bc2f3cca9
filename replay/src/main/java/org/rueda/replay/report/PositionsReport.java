package org.rueda.replay.report;

import java.util.List;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Account;
import org.rueda.replay.Replay;

final class PositionsReport implements Report {
    @Override
    public String name() {
        return "positions";
    }

    @Override
    public String description() {
        return "net lots at the end of the day, or so far; written lots are negative";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "account", "symbol", "lots", "covered", "agent");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        DayEnds.listen(replay, rows, day -> add(replay, day, rows));
    }

    private static void add(Replay replay, int day, DatedRows rows) {
        for (Account account :
                replay.market().accounts().stream().sorted(Account.BY_NAME).toList()) {
            for (Position position : replay.engine().positions().of(account)) {
                if (position.lots() != 0) {
                    rows.add(
                            account.agent(),
                            day,
                            account.name(),
                            position.series().symbol(),
                            position.lots(),
                            position.covered(),
                            account.agent().name());
                }
            }
        }
    }
}
