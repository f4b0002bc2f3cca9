package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Rows;

/** One account's lines for one day. Trades at one price, and entries of one kind, add up to one line. */
final class Statement {
    /** In the order of printing. */
    enum Section {
        TRADES,
        EVENTS,
        ENTRIES,
        POSITIONS,
        MARGIN,
        COLLATERAL,
        TO_SETTLE
    }

    private record Line(
            Section section,
            @Nullable BigDecimal amount,
            @Nullable String asset,
            @Nullable String due,
            String detail) {}

    private record Price(Series series, boolean bought, long micros, String how) {}

    private record Movement(
            PostingKind kind,
            String asset,
            int due,
            boolean received,
            @Nullable String reason) {}

    /** What puts one trade's premium or fees right, net. */
    private record Reversal(long trade, PostingKind kind, String asset, int due) {}

    private final Map<Reversal, BigDecimal> reversals = new LinkedHashMap<>();
    private final List<Line> lines = new ArrayList<>();
    private final Map<Price, Long> lotsTraded = new LinkedHashMap<>();
    private final Map<Movement, BigDecimal> entries = new LinkedHashMap<>();

    void say(Section section, String detail) {
        lines.add(new Line(section, null, null, null, detail));
    }

    void say(Section section, BigDecimal amount, String asset, @Nullable String due, String detail) {
        lines.add(new Line(section, Entries.figure(asset, amount), asset, due, detail));
    }

    void trade(Series series, boolean bought, long priceMicros, long lots, String how) {
        lotsTraded.merge(new Price(series, bought, priceMicros, how), lots, Long::sum);
    }

    void enter(Entries.Entry entry) {
        if (entry.putsTradeRight()) {
            Reversal reversal =
                    new Reversal(Objects.requireNonNull(entry.trade()), entry.kind(), entry.asset(), entry.due());
            reversals.merge(reversal, entry.amount(), BigDecimal::add);
            return;
        }
        Movement movement = new Movement(
                entry.kind(), entry.asset(), entry.due(), entry.amount().signum() > 0, entry.reason());
        entries.merge(movement, entry.amount(), BigDecimal::add);
    }

    void print(int day, Account account, DatedRows rows) {
        lotsTraded.forEach((price, lots) -> say(
                Section.TRADES,
                "%s %s of %s at %s%s"
                        .formatted(
                                price.bought() ? "Bought" : "Sold",
                                lots(lots),
                                price.series().symbol(),
                                Micros.text(price.micros()),
                                price.how())));
        entries.forEach((movement, amount) ->
                say(Section.ENTRIES, amount, movement.asset(), Canonical.date(movement.due()), detail(movement)));
        reversals.forEach((reversal, amount) -> say(
                Section.ENTRIES,
                amount,
                reversal.asset(),
                Canonical.date(reversal.due()),
                "To put right the %s of trade %d"
                        .formatted(reversal.kind() == PostingKind.FEE ? "fees" : "premium", reversal.trade())));
        lines.sort(Comparator.comparing(Line::section));
        for (Line line : lines) {
            rows.add(
                    account.agent(),
                    day,
                    account.name(),
                    Rows.word(line.section()).replace('_', ' '),
                    line.amount(),
                    line.asset(),
                    line.due(),
                    line.detail());
        }
    }

    static String lots(long lots) {
        return lots + (lots == 1 ? " lot" : " lots");
    }

    private static String detail(Movement movement) {
        boolean money = Entries.isMoney(movement.asset());
        String direction = movement.received() ? "to receive" : money ? "to pay" : "to deliver";
        String what = money ? "money " : "securities ";
        return switch (movement.kind()) {
            case PREMIUM -> "Premiums " + direction;
            case FEE -> movement.received() ? "Fees passed on with a trade" : "Market and exchange fees to pay";
            case EXERCISE -> "For options exercised: " + what + direction;
            case VARIATION -> movement.received() ? "The day's gain on futures" : "The day's loss on futures";
            case FORWARD -> "For forwards that matured: " + what + direction;
            case SPOT_TRADE -> "For trades in the underlying: " + what + direction;
            case COLLATERAL -> movement.received() ? "Returned from your collateral" : "Deposited as collateral";
            case COVER -> movement.received() ? "Cover released to you" : "Deposited as cover for calls";
            case ADJUSTMENT -> "An adjustment by the market, " + direction + ": " + movement.reason();
            case DEFAULT -> "In the settlement of your agent's default: " + what + direction;
            case TRANSFER -> "A balance moved with the account to another agent: " + what + direction;
            case POSTPONED -> "A balance moved off a holiday, to the next settlement day";
            case CORPORATE, NULL_VAL -> "For a corporate action: " + what + direction;
        };
    }
}
