package org.rueda.venue.readmodel;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.CallEndedDecoder;
import org.rueda.journal.record.CallOutcome;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.LapsedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.replay.Replay;

/** What the day has brought each account: gains, draws and missed calls. It stands until the next session opens. */
public final class DayResults {
    /** Since the previous close, before fees. */
    public record Gain(Series series, BigDecimal amount) {}

    /**
     * Lots that were exercised, or if negative assigned.
     *
     * @param day the one that it is registered on, which for an evening's draw is the next
     */
    public record Drawn(int day, Series series, long lots) {}

    /**
     * A call that was not met in time.
     *
     * @param amount what was still owed when its time was up
     */
    public record MissedCall(int day, Currency currency, BigDecimal amount) {}

    /** The lots that left a position today without a trade, and those of them that left with no value. */
    private record Gone(long lots, long worthless) {
        static final Gone NONE = new Gone(0, 0);

        Gone plus(Gone more) {
            return new Gone(lots + more.lots, worthless + more.worthless);
        }
    }

    private final Engine engine;
    private final DayPositions positions;

    // By account.
    private final Map<Integer, Map<Series, Gone>> gone = new HashMap<>();
    private final Map<Integer, List<Drawn>> drawn = new HashMap<>();
    private final Map<Integer, Map<Currency, MissedCall>> missed = new HashMap<>();
    private @Nullable Map<Integer, List<Gain>> endedDay;

    /** For the series whose close has been fixed while the day is ending. */
    private final Map<Series, Long> previousCloses = new HashMap<>();

    DayResults(Replay replay, DayPositions positions) {
        this.positions = positions;
        engine = replay.engine();
        replay.on(new ExercisedDecoder(), e -> draw(e.date(), e.account(), e.series(), e.lots()));
        replay.on(new AssignedDecoder(), e -> draw(e.date(), e.account(), e.series(), -e.lots()));
        replay.on(new LapsedDecoder(), e -> {
            Series series = engine.market().series(e.series());
            leave(e.account(), series, e.lots(), series.isOption());
        });
        replay.on(new CallEndedDecoder(), this::callEnded);
        replay.before(new ClosePricedDecoder(), e -> {
            Series series = engine.market().series(e.series());
            previousCloses.put(series, engine.prices().of(series).close());
        });
        replay.before(new DayEndedDecoder(), e -> endDay(e.date()));
        replay.on(new SessionOpenedDecoder(), e -> {
            endedDay = null;
            drawn.values().forEach(list -> list.removeIf(each -> each.day < e.date()));
            drawn.values().removeIf(List::isEmpty);
        });
    }

    /** Lots that were exercised or assigned count as if they were still held. */
    public List<Gain> gains(Account account) {
        if (endedDay != null) {
            return endedDay.getOrDefault(account.number(), List.of());
        }
        Map<Series, Gone> left = gone.getOrDefault(account.number(), Map.of());
        Map<Series, DayPositions.Line> lines = new LinkedHashMap<>();
        positions.of(account).forEach(line -> lines.put(line.series(), line));
        left.keySet().forEach(series -> lines.putIfAbsent(series, positions.of(account, series)));
        return lines.values().stream()
                .map(line -> new Gain(line.series(), gain(line, left.getOrDefault(line.series(), Gone.NONE))))
                .toList();
    }

    public List<Drawn> drawn(Account account) {
        return List.copyOf(drawn.getOrDefault(account.number(), List.of()));
    }

    /**
     * The latest in each currency. Where payments are tracked it stands until it is made good; otherwise until a later
     * call is met, or a later day ends with none open.
     */
    public List<MissedCall> missedCalls(Account account) {
        if (engine.restrictions().hasMissedCall(account)) {
            return Ledger.CURRENCIES.stream()
                    .map(currency -> engine.restrictions().missedCall(account, currency))
                    .filter(Objects::nonNull)
                    .map(call -> new MissedCall(Timetable.dayOf(call.dueNanos()), call.currency(), call.amount()))
                    .toList();
        }
        return List.copyOf(missed.getOrDefault(account.number(), Map.of()).values());
    }

    private BigDecimal gain(DayPositions.Line line, Gone left) {
        Long previous = previousCloses.get(line.series());
        BigDecimal to = previous == null ? line.mark() : line.close();
        BigDecimal from = previous == null || previous == Micros.NONE ? line.close() : Micros.decimal(previous);
        BigDecimal lost = Figures.amount(line.series(), to.multiply(BigDecimal.valueOf(left.worthless)));
        return new DayPositions.Line(line.position(), line.carried() + left.lots, from, line.bought(), line.sold(), to)
                .gain()
                .subtract(lost);
    }

    private void draw(int day, int account, int number, long lots) {
        Series series = engine.market().series(number);
        drawn.computeIfAbsent(account, first -> new ArrayList<>()).add(new Drawn(day, series, lots));
        // The value of an option on a future goes on in that future, which opens at the strike.
        leave(account, series, lots, series.family().future() != null);
    }

    private void leave(int account, Series series, long lots, boolean isWorthless) {
        gone.computeIfAbsent(account, first -> new LinkedHashMap<>())
                .merge(series, new Gone(lots, isWorthless ? lots : 0), Gone::plus);
    }

    private void callEnded(CallEndedDecoder call) {
        if (call.outcome() == CallOutcome.MISSED && !engine.market().settings().tracksPayments()) {
            missed.computeIfAbsent(call.account(), first -> new TreeMap<>())
                    .put(call.currency(), new MissedCall(call.date(), call.currency(), new BigDecimal(call.amount())));
        } else if (missed.containsKey(call.account())) {
            missed.get(call.account()).remove(call.currency());
        }
    }

    private void endDay(int day) {
        endedDay = null;
        Map<Integer, List<Gain>> gains = new HashMap<>();
        for (Account account : engine.market().accounts()) {
            List<Gain> own = gains(account).stream()
                    .filter(gain -> gain.amount.signum() != 0)
                    .toList();
            if (!own.isEmpty()) {
                gains.put(account.number(), own);
            }
        }
        endedDay = gains;
        gone.clear();
        previousCloses.clear();
        Set<Integer> called = engine.calls().open().stream()
                .map(call -> call.account().number())
                .collect(Collectors.toSet());
        missed.entrySet()
                .removeIf(each -> !called.contains(each.getKey())
                        && each.getValue().values().stream().allMatch(call -> call.day < day));
    }
}
