package org.rueda.engine.clearing.trade;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.Fee;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Tape;
import org.rueda.engine.trading.price.TradeKind;
import org.rueda.journal.record.DistributedDecoder;
import org.rueda.journal.record.DistributedEncoder;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.StepTakenDecoder;
import org.rueda.journal.record.YesNo;

/** Which accounts have each side of the trades that are not final, and the event that moves lots between them. */
public final class Allocations implements Stateful {
    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Tape tape;
    private final Ledger ledger;
    private final Routes routes;
    /** Lots by account number, for the sides that have moved. */
    private final SortedMap<Long, SortedMap<Integer, Long>> moved = new TreeMap<>();

    public Allocations(
            Market market, Timetable timetable, Positions positions, Tape tape, Ledger ledger, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.tape = tape;
        this.ledger = ledger;
        this.routes = routes;
        routes.event(new DistributedDecoder(), this::apply);
        routes.event(
                new StepTakenDecoder(),
                event -> moved.headMap(key(tape.first(), Side.BUY)).clear());
    }

    /** The lots of that side of the trade that the account has now. */
    public long lots(long trade, Side side, Account account) {
        return holders(trade, side).getOrDefault(account.number(), 0L);
    }

    /** The day of a trade that is not final. */
    public int day(long trade) {
        return trade < tape.firstToday() ? tape.previousDay() : timetable.today();
    }

    /** Moves lots with their premium and fees. Lots already {@code drawn} are gone, so only their money moves. */
    public void move(long trade, Side side, Account from, Account to, long lots, boolean drawn) {
        long had = lots(trade, side, from);
        EventLog log = routes.log();
        log.emit(log.begin(new DistributedEncoder())
                .trade(trade)
                .side(side)
                .from(from.number())
                .to(to.number())
                .lots(lots)
                .drawn(drawn ? YesNo.YES : YesNo.NO));
        Series series = tape.series(trade);
        long amountCents = Micros.cents(series.family().amountMicros(tape.priceMicros(trade), tape.lots(trade)));
        Fee fee = tape.fee(trade);
        long feeCents = Fee.cents(amountCents, fee.marketPpm()) + Fee.cents(amountCents, fee.exchangePpm());
        long premiumCents = series.isOption() ? amountCents : 0;
        int due = Math.max(tape.dueDay(trade), market.calendar().settlementDay(timetable.date(), 0));
        String money = series.currency().name();
        ledger.post(
                timetable.date(),
                due,
                PostingKind.PREMIUM,
                to.number(),
                from.number(),
                money,
                part(side == Side.BUY ? premiumCents : -premiumCents, trade, had, lots));
        ledger.post(
                timetable.date(),
                due,
                PostingKind.FEE,
                to.number(),
                from.number(),
                money,
                part(feeCents, trade, had, lots));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(moved.size());
        for (Map.Entry<Long, SortedMap<Integer, Long>> side : moved.entrySet()) {
            out.writeLong(side.getKey());
            out.writeInt(side.getValue().size());
            for (Map.Entry<Integer, Long> holder : side.getValue().entrySet()) {
                out.writeInt(holder.getKey());
                out.writeLong(holder.getValue());
            }
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int sides = in.readInt(); sides > 0; sides--) {
            SortedMap<Integer, Long> holders = new TreeMap<>();
            moved.put(in.readLong(), holders);
            for (int left = in.readInt(); left > 0; left--) {
                holders.put(in.readInt(), in.readLong());
            }
        }
    }

    /**
     * The share of a trade's cents that leaves with some of the lots that an account had, so that none is left over.
     */
    BigDecimal part(long cents, long trade, long had, long lots) {
        BigDecimal whole = BigDecimal.valueOf(cents, 2);
        BigDecimal all = BigDecimal.valueOf(tape.lots(trade));
        return Decimals.times(whole, had)
                .divide(all, 2, RoundingMode.HALF_UP)
                .subtract(Decimals.times(whole, had - lots).divide(all, 2, RoundingMode.HALF_UP));
    }

    private void apply(DistributedDecoder event) {
        long trade = event.trade();
        SortedMap<Integer, Long> holders = moved.get(key(trade, event.side()));
        holders = holders == null ? new TreeMap<>(holders(trade, event.side())) : holders;
        holders.merge(event.from(), -event.lots(), Long::sum);
        holders.merge(event.to(), event.lots(), Long::sum);
        holders.remove(event.from(), 0L);
        moved.put(key(trade, event.side()), holders);
        int series = tape.series(trade).number();
        long signedLots = event.side() == Side.BUY ? event.lots() : -event.lots();
        if (event.drawn() == YesNo.YES) {
            positions.noteDrawn(positions.of(event.to(), series), timetable.today());
        } else {
            long price = tape.priceMicros(trade);
            positions.undo(positions.of(event.from(), series), signedLots, price, trade, tape.dueDay(trade));
            positions.trade(positions.of(event.to(), series), signedLots, price, trade, tape.dueDay(trade));
        }
    }

    /** The lots of that side by account number. A busted trade has none. */
    public Map<Integer, Long> holders(long trade, Side side) {
        if (tape.kind(trade) == TradeKind.BUSTED) {
            return Map.of();
        }
        Map<Integer, Long> holders = moved.get(key(trade, side));
        return holders == null ? Map.of(tape.account(trade, side).number(), (long) tape.lots(trade)) : holders;
    }

    private static long key(long trade, Side side) {
        return trade * 2 + side.value();
    }
}
