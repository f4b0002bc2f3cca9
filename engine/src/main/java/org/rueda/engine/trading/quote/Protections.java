package org.rueda.engine.trading.quote;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.ProtectDecoder;
import org.rueda.journal.record.ProtectionTrippedDecoder;
import org.rueda.journal.record.ProtectionTrippedEncoder;
import org.rueda.journal.record.Reason;

/** Cancels an account's quotes on an underlying once their fills reach a limit, and refuses new ones. */
public final class Protections implements Stateful {
    private static final long MAX_SECONDS = 3600;

    private static final Comparator<Protection> BY_NUMBERS =
            Comparator.comparingLong(each -> key(each.account, each.underlying));

    private final Market market;
    private final Timetable timetable;
    private final Logins logins;
    private final Positions positions;
    private final Books books;
    private final OrderEvents events;
    private final EventLog log;
    private final Refusals refusals;

    private final Long2ObjectHashMap<Protection> byKey = new Long2ObjectHashMap<>();

    /** Those that are to trip when the counters are next read. */
    private final List<Protection> due = new ArrayList<>();

    public Protections(
            Market market,
            Timetable timetable,
            Logins logins,
            Positions positions,
            Books books,
            OrderEvents events,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.logins = logins;
        this.positions = positions;
        this.books = books;
        this.events = events;
        log = routes.log();
        refusals = new Refusals(log);
        books.watchQuotes(this::filled);
        routes.declaration(new ProtectDecoder(), Routes.Access.AGENT, this::check, this::protect);
        routes.event(new ProtectionTrippedDecoder(), event -> {
            Protection tripped =
                    requireNonNull(of(market.account(event.account()), market.underlying(event.underlying())));
            tripped.trip();
            due.remove(tripped);
        });
        routes.event(new DayEndedDecoder(), event -> {
            byKey.values().forEach(Protection::clear);
            due.clear();
        });
    }

    /** Whether the account's quotes on the underlying are refused until it sends protect again. */
    public boolean isTripped(Account account, Underlying underlying) {
        Protection protection = of(account, underlying);
        return protection != null && protection.isTripped();
    }

    /** Reads the counters, and returns whether any tripped. An auction that goes in slices is over first. */
    public boolean enforce() {
        if (due.isEmpty() || timetable.phaseDueNanos() <= timetable.nowNanos()) {
            return false;
        }
        due.stream().sorted(BY_NUMBERS).toList().forEach(this::trip);
        return true;
    }

    boolean allowQuote(Position position) {
        if (byKey.isEmpty()) {
            return true;
        }
        Series series = position.series();
        for (int i = 0; i < series.tradesPerFill(); i++) {
            Underlying underlying = part(series, i).underlying();
            if (isTripped(position.account(), underlying)) {
                return refusals.refuse(Reason.PROTECTION_TRIPPED, underlying.symbol());
            }
        }
        return true;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(byKey.size());
        for (Protection each : byKey.values().stream().sorted(BY_NUMBERS).toList()) {
            each.save(out);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            Protection loaded = Protection.load(in, market);
            byKey.put(key(loaded.account, loaded.underlying), loaded);
            if (loaded.isDue()) {
                due.add(loaded);
            }
        }
    }

    private void check(ProtectDecoder command) {
        command.skipId();
        logins.requireAccount(command.account());
        market.requireUnderlying(command.symbol());
        long[] limits = LongStream.of(command.lots(), command.delta(), command.vega())
                .filter(limit -> limit != Protection.NONE)
                .toArray();
        if (limits.length == 0) {
            Refusal.expect(
                    command.seconds() == Protection.NONE,
                    "give a limit in lots, delta or vega; or leave out seconds too, to lift the protection");
            return;
        }
        Refusal.expect(
                command.seconds() >= 1 && command.seconds() <= MAX_SECONDS, "seconds must be from 1 to " + MAX_SECONDS);
        Refusal.expect(Arrays.stream(limits).allMatch(limit -> limit >= 1), "a limit must be 1 lot or more");
    }

    private void protect(ProtectDecoder command) {
        command.skipId();
        Account account = market.requireAccount(command.account());
        Underlying underlying = market.requireUnderlying(command.symbol());
        due.remove(byKey.remove(key(account, underlying)));
        if (command.seconds() != Protection.NONE) {
            long windowNanos = TimeUnit.SECONDS.toNanos(command.seconds());
            byKey.put(
                    key(account, underlying),
                    new Protection(account, underlying, windowNanos, command.lots(), command.delta(), command.vega()));
        }
    }

    /** A combination's fill counts leg by leg. */
    private void filled(Order quote, int lots) {
        Series series = quote.series();
        for (int i = 0; i < series.tradesPerFill() && !byKey.isEmpty(); i++) {
            Series part = part(series, i);
            Protection protection = of(quote.account(), part.underlying());
            if (protection == null) {
                continue;
            }
            long ratio = series.isCombination() ? series.legs().get(i).ratio() : 1;
            boolean wasDue = protection.isDue();
            protection.count(timetable.nowNanos(), part, ratio * (quote.buys() ? lots : -lots));
            if (protection.isDue() && !wasDue) {
                due.add(protection);
            } else if (wasDue && !protection.isDue()) {
                due.remove(protection);
            }
        }
    }

    private void trip(Protection protection) {
        Underlying underlying = protection.underlying;
        log.emit(log.begin(new ProtectionTrippedEncoder())
                .account(protection.account.number())
                .underlying(underlying.number())
                .lots(protection.lots())
                .delta(protection.delta())
                .vega(protection.vega()));
        for (Position position : positions.of(protection.account, series -> isOn(series, underlying))) {
            for (int side = 0; side < 2; side++) {
                Order quote = books.own().quote(position, side);
                if (quote != null) {
                    events.end(quote, EndReason.PROTECTION);
                }
            }
        }
    }

    private static boolean isOn(Series series, Underlying underlying) {
        return IntStream.range(0, series.tradesPerFill())
                .anyMatch(i -> part(series, i).underlying().equals(underlying));
    }

    /** A combination's leg, or else the series itself. */
    private static Series part(Series series, int leg) {
        return series.isCombination() ? series.legs().get(leg).series() : series;
    }

    private @Nullable Protection of(Account account, Underlying underlying) {
        return byKey.get(key(account, underlying));
    }

    private static long key(Account account, Underlying underlying) {
        return (long) account.number() << 32 | underlying.number();
    }
}
