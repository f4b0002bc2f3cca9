package org.rueda.engine.risk.collateral;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Sweeps;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.Hours;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.margin.Charge;
import org.rueda.engine.risk.margin.Margins;
import org.rueda.journal.record.CallCollateralDecoder;
import org.rueda.journal.record.CallEndedDecoder;
import org.rueda.journal.record.CallEndedEncoder;
import org.rueda.journal.record.CallOutcome;
import org.rueda.journal.record.CallReducedDecoder;
import org.rueda.journal.record.CallReducedEncoder;
import org.rueda.journal.record.CollateralCalledDecoder;
import org.rueda.journal.record.CollateralCalledEncoder;
import org.rueda.journal.record.CollateralValuedEncoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Sweep;

/** Calls for collateral. An account has at most one open in each currency. */
public final class Calls implements Stateful {
    /** What is still owed, and by when. */
    public record Call(Account account, Currency currency, long dueNanos, BigDecimal amount) {}

    private static final long MAX_MINUTES = 24 * 60;

    private final Market market;
    private final Timetable timetable;
    private final Holdings holdings;
    private final EventLog log;
    private final Margins margins;
    private final Sweeps sweeps;
    private final MissedCalls missed;
    private final NavigableMap<Long, Call> open = new TreeMap<>();

    public Calls(
            Market market,
            Timetable timetable,
            Holdings holdings,
            Margins margins,
            Sweeps sweeps,
            MissedCalls missed,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.holdings = holdings;
        this.margins = margins;
        this.sweeps = sweeps;
        this.missed = missed;
        this.log = routes.log();
        sweeps.define(Sweep.CALLS_DUE, this::expire, () -> {});
        sweeps.define(
                Sweep.MARGIN_CALL,
                (from, due) -> margins.sweep(from, sweeps, account -> callNow(account, due)),
                () -> {});
        routes.command(new CallCollateralDecoder(), Routes.Access.OPERATOR, this::callNow);
        routes.event(new CollateralCalledDecoder(), e -> put(e.account(), e.currency(), e.due(), e.amount()));
        routes.event(new CallEndedDecoder(), e -> open.remove(key(e.account(), e.currency())));
        routes.event(
                new CallReducedDecoder(),
                e -> put(
                        e.account(),
                        e.currency(),
                        requireNonNull(open.get(key(e.account(), e.currency()))).dueNanos,
                        e.amount()));
    }

    public List<Call> open() {
        return List.copyOf(open.values());
    }

    /** Ends a slice of the calls whose time is up: as met if nothing is lacking any more, and otherwise as missed. */
    private long expire(long from, long unused) {
        for (Long key = open.ceilingKey(from); key != null; key = open.higherKey(key)) {
            if (!sweeps.hasRoom()) {
                return key;
            }
            Call call = requireNonNull(open.get(key));
            sweeps.spend(call.dueNanos <= timetable.nowNanos() ? margins.work(call.account) : 1);
            expire(call);
        }
        return Sweeps.DONE;
    }

    /** Values the account's collateral against the day's margin, and calls for what is lacking. */
    public void endDay(Account account, List<Charge> charges) {
        if (charges.isEmpty() && holdings.of(account).isEmpty() && !concern(account)) {
            return;
        }
        for (Standing standing : holdings.standingsAtDayEnd(account, charges)) {
            if (standing.required().signum() > 0 || standing.collateral().signum() > 0) {
                log.emit(log.begin(new CollateralValuedEncoder())
                        .date(timetable.today())
                        .account(account.number())
                        .currency(standing.currency())
                        .required(Decimals.text(standing.required()))
                        .collateral(Decimals.text(standing.collateral())));
            }
            Call call = open.get(key(account.number(), standing.currency()));
            if (call != null
                    && (call.dueNanos <= timetable.nowNanos()
                            || standing.shortfall().signum() == 0)) {
                end(call, call.amount.min(standing.shortfall()));
            }
            call(account, standing, dueNanos(charges, standing.currency()));
        }
    }

    /** Gives the calls that fall due on a day which has become a holiday the same hour of the next day that serves. */
    public void postpone(int day) {
        Calendar calendar = market.calendar();
        for (Call call : open()) {
            long hour = call.dueNanos - day * Hours.DAY;
            if (hour < 0 || hour >= Hours.DAY) {
                continue;
            }
            boolean byTheOpen = hour == market.settings().hours().open();
            int later = byTheOpen ? calendar.tradingDayAfter(day - 1) : calendar.settlementDay(day, 0);
            if (later != day) {
                emit(call.account, call.currency, later * Hours.DAY + hour, call.amount);
            }
        }
    }

    /** Counts toward the open calls what a deposit did for the account's standing. */
    void credit(Account account, List<Standing> before, List<Standing> after) {
        for (int i = 0; i < after.size(); i++) {
            Call call = open.get(key(account.number(), after.get(i).currency()));
            missed.valued(account, after.get(i));
            if (call == null) {
                continue;
            }
            BigDecimal gain = before.get(i).shortfall().subtract(after.get(i).shortfall());
            BigDecimal owed = call.amount.subtract(gain);
            if (owed.signum() <= 0 || after.get(i).shortfall().signum() == 0) {
                end(call, BigDecimal.ZERO);
            } else if (gain.signum() > 0) {
                log.emit(log.begin(new CallReducedEncoder())
                        .account(account.number())
                        .currency(call.currency)
                        .amount(Decimals.text(owed)));
            }
        }
    }

    /** Ends the account's calls whose time is up, so that a late deposit doesn't pass for a timely one. */
    void expire(Account account) {
        of(account).forEach(this::expire);
    }

    /** Whether the account has a call open, or has missed one. */
    boolean concern(Account account) {
        return !of(account).isEmpty() || missed.has(account);
    }

    private List<Call> of(Account account) {
        long first = key(account.number(), Currency.ARS);
        return List.copyOf(
                open.subMap(first, key(account.number() + 1, Currency.ARS)).values());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(open.size());
        for (Call call : open.values()) {
            out.writeInt(call.account.number());
            out.writeByte(call.currency.value());
            out.writeLong(call.dueNanos);
            out.writeUTF(Decimals.text(call.amount));
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            put(in.readInt(), Currency.get((short) in.readUnsignedByte()), in.readLong(), in.readUTF());
        }
    }

    // BYMA 3562 §6
    private void callNow(CallCollateralDecoder command) {
        long minutes = command.minutes() == CallCollateralDecoder.minutesNullValue() ? 60 : command.minutes();
        Refusal.expect(minutes >= 1 && minutes <= MAX_MINUTES, "minutes must be from 1 to " + MAX_MINUTES);
        command.skipId();
        String name = command.account();
        long dueNanos = timetable.nowNanos() + TimeUnit.MINUTES.toNanos(minutes);
        if (name.isEmpty()) {
            sweeps.start(Sweep.MARGIN_CALL, dueNanos);
        } else {
            callNow(market.requireAccount(name), dueNanos);
        }
    }

    private void callNow(Account account, long dueNanos) {
        expire(account);
        holdings.standings(account).forEach(standing -> call(account, standing, dueNanos));
    }

    /** Merval 3512 §4.4: when the premium settles. Rosario 759 §7.4: for futures, by the next open. */
    private long dueNanos(List<Charge> charges, Currency currency) {
        Hours hours = market.settings().hours();
        boolean futures = charges.stream().anyMatch(charge -> charge.currency() == currency && charge.hasFutures());
        if (futures && !hours.alwaysOpen()) {
            return market.calendar().tradingDayAfter(timetable.today()) * Hours.DAY + hours.open();
        }
        int lag = Math.max(1, market.settings().premiumDays());
        return market.calendar().settlementDay(timetable.today(), lag) * Hours.DAY + hours.endOfDay();
    }

    /** Calls for a shortfall. A call that is open already keeps its time, if that is sooner. */
    private void call(Account account, Standing standing, long dueNanos) {
        missed.valued(account, standing);
        Call call = open.get(key(account.number(), standing.currency()));
        if (standing.shortfall().signum() > 0) {
            emit(
                    account,
                    standing.currency(),
                    call == null ? dueNanos : Math.min(dueNanos, call.dueNanos),
                    standing.shortfall());
        }
    }

    private void emit(Account account, Currency currency, long dueNanos, BigDecimal amount) {
        log.emit(log.begin(new CollateralCalledEncoder())
                .date(timetable.date())
                .account(account.number())
                .currency(currency)
                .due(dueNanos)
                .amount(Decimals.text(amount)));
    }

    private void expire(Call call) {
        if (call.dueNanos <= timetable.nowNanos()) {
            end(
                    call,
                    call.amount.min(holdings.standings(call.account)
                            .get(call.currency.value())
                            .shortfall()));
        }
    }

    private void end(Call call, BigDecimal owed) {
        log.emit(log.begin(new CallEndedEncoder())
                .date(timetable.date())
                .account(call.account.number())
                .currency(call.currency)
                .outcome(owed.signum() == 0 ? CallOutcome.MET : CallOutcome.MISSED)
                .amount(Decimals.text(owed)));
        missed.ended(call, owed);
    }

    private void put(int account, Currency currency, long dueNanos, String amount) {
        open.put(key(account, currency), new Call(market.account(account), currency, dueNanos, new BigDecimal(amount)));
    }

    private static long key(int account, Currency currency) {
        return account * 2L + currency.value();
    }
}
