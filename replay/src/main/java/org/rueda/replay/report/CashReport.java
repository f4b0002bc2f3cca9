package org.rueda.replay.report;

import java.util.List;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class CashReport implements Report {
    @Override
    public String name() {
        return "cash";
    }

    @Override
    public String description() {
        return "each entry of money in a client's account, with its due day; paying is negative";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date",
                "due",
                "account",
                "kind",
                "currency",
                "amount",
                "agent",
                "counterparty",
                "symbol",
                "reason",
                "trade");
    }

    @Override
    public Timing timing() {
        return Timing.FROM_THE_EVE;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        Entries.listen(replay, entry -> {
            if (entry.isMoney() && entry.kind() != PostingKind.COLLATERAL && rows.wants(entry.date())) {
                Series series = entry.series();
                rows.add(
                        entry.account().agent(),
                        entry.date(),
                        Canonical.date(entry.due()),
                        entry.account().name(),
                        Rows.word(entry.kind()),
                        entry.asset(),
                        entry.amount(),
                        entry.account().agent().name(),
                        counterparty(replay, entry.counterparty()),
                        series == null ? null : series.symbol(),
                        entry.reason(),
                        entry.trade());
            }
        });
    }

    private static Object counterparty(Replay replay, int number) {
        for (House house : House.values()) {
            if (house.number() == number) {
                return Rows.word(house);
            }
        }
        Account account = replay.market().account(number);
        return DatedRows.onlyFor(account.agent(), account.name());
    }
}
