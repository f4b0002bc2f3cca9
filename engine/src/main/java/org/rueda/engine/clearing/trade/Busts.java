package org.rueda.engine.clearing.trade;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.OpenLots;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.Fee;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Prices;
import org.rueda.engine.trading.price.SeriesPrices;
import org.rueda.engine.trading.price.Tape;
import org.rueda.engine.trading.price.TradeKind;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.BustDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradeBustedEncoder;
import org.rueda.journal.record.TransferredDecoder;

/**
 * The operator's undoing or repricing of a trade. What follows from it becomes what it would have been from the start.
 */
public final class Busts implements Stateful {
    private static final List<Side> SIDES = List.of(Side.BUY, Side.SELL);

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Prices prices;
    private final Tape tape;
    private final Allocations allocations;
    private final Ledger ledger;
    private final EventLog log;

    /** By account and series: the next trade's number when lots were last exercised, drawn or transferred today. */
    private final SortedMap<Long, Long> disturbed = new TreeMap<>();

    public Busts(
            Market market,
            Timetable timetable,
            Positions positions,
            Prices prices,
            Tape tape,
            Allocations allocations,
            Ledger ledger,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.prices = prices;
        this.tape = tape;
        this.allocations = allocations;
        this.ledger = ledger;
        this.log = routes.log();
        positions.countDaysBy(tape::firstToday);
        routes.command(new BustDecoder(), Routes.Access.OPERATOR, this::bust);
        routes.event(new TradeBustedDecoder(), event -> apply(event.trade(), event.newPrice()));
        routes.event(new ExercisedDecoder(), event -> disturb(event.account(), event.series()));
        routes.event(new AssignedDecoder(), event -> disturb(event.account(), event.series()));
        routes.event(new TransferredDecoder(), event -> {
            disturb(event.from(), event.series());
            disturb(event.to(), event.series());
        });
        routes.event(new DayEndedDecoder(), event -> disturbed.clear());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(disturbed.size());
        for (Map.Entry<Long, Long> each : disturbed.entrySet()) {
            out.writeLong(each.getKey());
            out.writeLong(each.getValue());
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            disturbed.put(in.readLong(), in.readLong());
        }
    }

    private void bust(BustDecoder command) {
        long trade = command.trade();
        long price = command.price();
        Refusal.unless(trade >= 1 && trade < tape.next(), Reason.UNKNOWN_TRADE, Long.toString(trade));
        Refusal.unless(trade >= tape.firstToday(), Reason.TOO_LATE, "the day of trade " + trade + " has ended");
        Refusal.unless(
                market.applies(Correction.BUSTS) && tape.kind(trade) != TradeKind.UNKNOWN,
                Reason.TOO_LATE,
                "trade " + trade + " was made before the upgrade");
        Refusal.expect(tape.kind(trade) != TradeKind.BUSTED, "trade " + trade + " has been busted already");
        long[] together = together(trade);
        if (price != Micros.NONE) {
            Refusal.expect(together.length == 1, "a combination's legs are busted together, and can't be repriced");
            checkPrice(trade, price);
        }
        Arrays.stream(together).forEach(each -> check(each, price != Micros.NONE));
        Arrays.stream(together).forEach(each -> emit(each, price));
    }

    /** The trade, or all the legs of its combination's fill. */
    private long[] together(long trade) {
        long first = trade;
        while (tape.kind(first).isLaterLeg()) {
            first--;
        }
        long end = first + 1;
        while (end < tape.next() && tape.kind(end).isLaterLeg()) {
            end++;
        }
        return LongStream.range(first, end).toArray();
    }

    private void checkPrice(long trade, long price) {
        Series series = tape.series(trade);
        long tick = series.terms().tickMicros();
        Prices.checkPrice(price);
        Refusal.expect(price % tick == 0, "the price must be a multiple of the tick, " + Micros.text(tick));
        Refusal.unless(series.family().fits(price, tape.lots(trade)), Reason.AMOUNT_TOO_LARGE, "");
        Refusal.expect(price != tape.priceMicros(trade), "trade " + trade + " has that price already");
    }

    private void check(long trade, boolean onlyReprices) {
        Series series = tape.series(trade);
        Refusal.unless(!tape.isOutdated(trade), Reason.TOO_LATE, series.symbol() + " has been adjusted since");
        Set<Account> forced = new HashSet<>();
        for (long later : tape.standingToday(series)) {
            if (later > trade && tape.kind(later) == TradeKind.FORCED) {
                SIDES.forEach(side -> forced.add(tape.account(later, side)));
            }
        }
        for (Side side : SIDES) {
            Map<Integer, Long> holders = new TreeMap<>(allocations.holders(trade, side));
            holders.putIfAbsent(tape.account(trade, side).number(), 0L);
            holders.forEach((number, lots) -> {
                Account account = market.account(number);
                Refusal.unless(
                        !forced.contains(account) && disturbed.getOrDefault(key(number, series.number()), 0L) <= trade,
                        Reason.TOO_LATE,
                        account.name() + " has since had an exercise, assignment, transfer or forced close in "
                                + series.symbol());
                Refusal.unless(
                        onlyReprices
                                || positions
                                        .of(account, series)
                                        .hasRoomFor(side == Side.BUY ? Side.SELL : Side.BUY, lots),
                        Reason.POSITION_TOO_LARGE,
                        account.name());
            });
        }
    }

    private void emit(long trade, long newPrice) {
        long oldPrice = tape.priceMicros(trade);
        Map<Integer, Long> buyers = allocations.holders(trade, Side.BUY);
        Map<Integer, Long> sellers = allocations.holders(trade, Side.SELL);
        log.emit(log.begin(new TradeBustedEncoder())
                .trade(trade)
                .series(tape.series(trade).number())
                .lots(tape.lots(trade))
                .price(oldPrice)
                .newPrice(newPrice)
                .buyAccount(tape.account(trade, Side.BUY).number())
                .sellAccount(tape.account(trade, Side.SELL).number()));
        post(trade, oldPrice, -1, buyers, sellers);
        if (newPrice != Micros.NONE) {
            post(trade, newPrice, 1, buyers, sellers);
        }
    }

    /** Posts a trade's premium and fees at a price, or with a negative sign takes them back. */
    private void post(long trade, long priceMicros, int sign, Map<Integer, Long> buyers, Map<Integer, Long> sellers) {
        Series series = tape.series(trade);
        long amountCents = Micros.cents(series.family().amountMicros(priceMicros, tape.lots(trade)));
        long premiumCents = series.isOption() ? sign * amountCents : 0;
        Fee fee = tape.fee(trade);
        share(trade, PostingKind.PREMIUM, buyers, House.CLEARING, premiumCents);
        share(trade, PostingKind.PREMIUM, sellers, House.CLEARING, -premiumCents);
        for (Map<Integer, Long> payers : List.of(buyers, sellers)) {
            share(trade, PostingKind.FEE, payers, House.MARKET_FEES, sign * Fee.cents(amountCents, fee.marketPpm()));
            share(
                    trade,
                    PostingKind.FEE,
                    payers,
                    House.EXCHANGE_FEES,
                    sign * Fee.cents(amountCents, fee.exchangePpm()));
        }
    }

    /** Has the accounts that hold one side pay an amount to the house, in proportion to their lots. */
    private void share(long trade, PostingKind kind, Map<Integer, Long> payers, House house, long cents) {
        long left = tape.lots(trade);
        for (Map.Entry<Integer, Long> payer : payers.entrySet()) {
            BigDecimal part = allocations.part(cents, trade, left, payer.getValue());
            ledger.post(
                    timetable.date(),
                    tape.dueDay(trade),
                    kind,
                    payer.getKey(),
                    house.number(),
                    tape.series(trade).currency().name(),
                    part);
            left -= payer.getValue();
        }
    }

    private void apply(long trade, long newPrice) {
        Series series = tape.series(trade);
        if (tape.kind(trade).isFirstLeg()) {
            new CombinationPrices(market, prices, tape).restateWithout(trade);
        }
        Map<Position, List<OpenLots.Parcel>> before = new LinkedHashMap<>();
        for (Side side : SIDES) {
            allocations.holders(trade, side).forEach((account, lots) -> {
                Position position = positions.of(account, series.number());
                before.computeIfAbsent(position, positions::beforeToday);
                long signedLots = side == Side.BUY ? lots : -lots;
                positions.undo(position, signedLots, tape.priceMicros(trade), trade, tape.dueDay(trade));
                if (newPrice != Micros.NONE) {
                    positions.trade(position, signedLots, newPrice, trade, tape.dueDay(trade));
                }
            });
        }
        if (newPrice == Micros.NONE) {
            tape.bust(trade);
        } else {
            tape.reprice(trade, newPrice);
        }
        long[] standing = tape.standingToday(series);
        if (!series.isOption()) {
            restateLots(series, standing, before);
        }
        restatePrices(series, standing);
    }

    /** Closing trades remove the oldest lots, so which are left depends on every trade that stands. */
    private void restateLots(Series series, long[] standing, Map<Position, List<OpenLots.Parcel>> history) {
        for (long trade : standing) {
            for (Side side : SIDES) {
                allocations.holders(trade, side).forEach((account, lots) -> {
                    List<OpenLots.Parcel> parcels = history.get(positions.of(account, series.number()));
                    if (parcels != null) {
                        parcels.add(
                                new OpenLots.Parcel(trade, tape.priceMicros(trade), side == Side.BUY ? lots : -lots));
                    }
                });
            }
        }
        history.forEach(positions::restate);
    }

    private void restatePrices(Series series, long[] standing) {
        SeriesPrices known = prices.of(series);
        long lastTrade = known.lastTrade();
        known.forgetToday();
        for (long trade : standing) {
            known.traded(series, tape.priceMicros(trade), trade, tape.kind(trade));
            if (tape.isQualified(trade)) {
                known.moveOfficial(tape.priceMicros(trade));
            }
        }
        if (!series.isOption() && positions.openInterest(series) > 0) {
            known.knowAtLeast(lastTrade, true); // Only exercises have opened it.
        }
    }

    private void disturb(int account, int series) {
        if (market.applies(Correction.BUSTS)) {
            disturbed.put(key(account, series), tape.next());
        }
    }

    private static long key(int account, int series) {
        return (long) account << 32 | series;
    }
}
