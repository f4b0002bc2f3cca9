package org.rueda.replay.report;

import java.util.List;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.position.Position;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.Step;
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
        return List.of("date", "account", "symbol", "lots", "covered");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(new DayEndedDecoder(), ended -> add(replay, ended.date(), rows));
        replay.atEnd(() -> {
            Timetable timetable = replay.engine().timetable();
            if (timetable.hasTaken(Step.OPEN)) {
                add(replay, timetable.today(), rows);
            }
        });
    }

    private static void add(Replay replay, int day, DatedRows rows) {
        if (!rows.wants(day)) {
            return;
        }
        for (Account account :
                replay.market().accounts().stream().sorted(Account.BY_NAME).toList()) {
            for (Position position : replay.engine().positions().of(account)) {
                if (position.lots() != 0) {
                    rows.add(day, account.name(), position.series().symbol(), position.lots(), position.covered());
                }
            }
        }
    }
}
