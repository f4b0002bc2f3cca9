package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.limit.Limits;
import org.rueda.engine.risk.limit.Meter;
import org.rueda.journal.record.Currency;
import org.rueda.replay.Replay;

final class QuotaReport implements Report {
    @Override
    public String name() {
        return "quota";
    }

    @Override
    public String description() {
        return "each quota and limit in use, in pesos, at the end of the day or so far";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "agent", "quota", "limit", "used", "free");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        DayEnds.listen(replay, rows, day -> {
            for (Meter meter : replay.engine().quotas().meters()) {
                boolean limited = meter.limitMicros() != Long.MAX_VALUE;
                BigDecimal limit = pesos(meter.limitMicros());
                BigDecimal used = pesos(meter.usedMicros());
                // A group's limit adds up linked accounts, which may be at several agents.
                rows.add(
                        Limits.isOnGroup(meter.name()) ? null : meter.agent(),
                        day,
                        meter.agent().name(),
                        meter.name(),
                        limited ? limit : null,
                        used,
                        limited ? limit.subtract(used) : null);
            }
        });
    }

    private static BigDecimal pesos(long micros) {
        return Entries.figure(Currency.ARS.name(), Micros.decimal(micros));
    }
}
