package org.rueda.replay.margin;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.market.Account;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.MarginChargedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.Days;
import org.rueda.replay.LatestDays;
import org.rueda.replay.Moment;
import org.rueda.replay.Replay;

/**
 * One account's margin as a journal gives it, and what it would be after some more trades.
 *
 * @param dayEnded whether it is that of the day's end; otherwise it is at the latest prices of a day under way
 * @param journaled what the day's end charged in all, by underlying and currency, which {@code charges} should repeat
 */
public record AccountMargin(
        int day,
        boolean dayEnded,
        List<ExplainedCharge> charges,
        List<ExplainedCharge> supposed,
        Map<List<String>, BigDecimal> journaled) {

    /**
     * Reads it for the end of a day or, given null, as it stands at the moment. Throws a {@link Refusal} if there is no
     * such account, day or trade.
     */
    public static AccountMargin read(
            Path journal, Moment asOf, @Nullable Days asked, String account, List<SupposedTrade> trades) {
        LatestDays latest = LatestDays.of(journal, asOf);
        if (asked != null && asked.first() <= latest.ended()) {
            return atDayEnd(journal, latest.moment(), asked.first(), account, trades);
        }
        if (asked != null && asked.first() != latest.opened()) {
            throw noSuchDay(asked.first());
        }
        if (latest.opened() == latest.ended() && latest.ended() != LatestDays.NONE) {
            return atDayEnd(journal, latest.moment(), latest.ended(), account, trades);
        }
        Engine engine = Replay.stateAt(journal, latest.moment());
        return of(engine, engine.timetable().today(), false, account, trades, Map.of());
    }

    /** The underlyings whose charge, worked out again, is not the journal's: a release since has changed a rule. */
    public List<String> differences() {
        Map<List<String>, BigDecimal> unmatched = new HashMap<>(journaled);
        charges.forEach(charge -> unmatched.merge(
                List.of(charge.underlying(), charge.currency()), charge.margin().negate(), BigDecimal::add));
        return unmatched.entrySet().stream()
                .filter(entry -> dayEnded && entry.getValue().signum() != 0)
                .map(entry -> entry.getKey().get(0))
                .sorted()
                .toList();
    }

    private static AccountMargin atDayEnd(
            Path journal, Moment asOf, int day, String account, List<SupposedTrade> trades) {
        Map<List<String>, BigDecimal> journaled = new HashMap<>();
        List<AccountMargin> found = new ArrayList<>();
        try (Replay replay = Days.only(day).replay(journal, asOf, false)) {
            // The closes are fixed by the account's first charge; the day's last event makes the spots stale.
            Runnable take = () -> {
                if (found.isEmpty()) {
                    found.add(of(replay.engine(), day, true, account, trades, journaled));
                }
            };
            replay.on(new MarginChargedDecoder(), charged -> {
                if (charged.date() == day && replay.account(charged.account()).equals(account)) {
                    String underlying =
                            replay.market().underlying(charged.underlying()).symbol();
                    journaled.put(List.of(underlying, charged.currency().name()), new BigDecimal(charged.margin()));
                    take.run();
                }
            });
            replay.on(new DayEndedDecoder(), ended -> {
                if (ended.date() == day) {
                    take.run();
                    replay.stop();
                }
            });
            replay.run();
        }
        return found.stream().findAny().orElseThrow(() -> noSuchDay(day));
    }

    private static AccountMargin of(
            Engine engine,
            int day,
            boolean dayEnded,
            String name,
            List<SupposedTrade> trades,
            Map<List<String>, BigDecimal> journaled) {
        Account account = engine.market().account(name);
        if (account == null) {
            throw new Refusal(
                    Reason.INVALID,
                    "there is no account " + FieldException.quote(name) + " on " + Canonical.date(day)
                            + "; spell it as accounts.csv does");
        }
        List<ExplainedCharge> charges = ExplainedCharge.of(engine, account);
        trades.forEach(trade -> trade.book(engine, account));
        return new AccountMargin(
                day, dayEnded, charges, trades.isEmpty() ? charges : ExplainedCharge.of(engine, account), journaled);
    }

    private static Refusal noSuchDay(int day) {
        return new Refusal(
                Reason.INVALID,
                "the journal has no trading day " + Canonical.date(day) + "; 'rueda report days --all' lists them");
    }
}
