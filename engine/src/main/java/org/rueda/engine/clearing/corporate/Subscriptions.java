package org.rueda.engine.clearing.corporate;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.AssetClass;
import org.rueda.journal.record.CouponListedEncoder;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.SharesSplitDecoder;
import org.rueda.journal.record.Step;
import org.rueda.journal.record.SubscriptionBeganDecoder;
import org.rueda.journal.record.SubscriptionBeganEncoder;
import org.rueda.journal.record.SubscriptionDecoder;

/**
 * Merval 3512 §5: on the day before a subscription starts, each open series splits into ex-coupon and coupon series.
 */
public final class Subscriptions implements Stateful {
    /** §5.6: a coupon series expires this many trading days before the subscription ends, at the latest. */
    private static final int DAYS_BEFORE_END = 3;

    private record Announcement(
            Underlying share,
            String coupon,
            int startDay,
            int endDay,
            long exMicros,
            long couponMicros,
            BigDecimal basketShares) {
        /** The coupons' worth in one unit of the underlying. For a CEVA (§5.7), that of the shares in its basket. */
        BigDecimal rights() {
            return Micros.decimal(couponMicros).multiply(basketShares);
        }

        // §5.3
        BigDecimal ratio() {
            return rights().divide(Micros.decimal(exMicros).add(rights()), Adjustments.RATIOS);
        }

        Announcement afterSplit(long oldShares, long newShares) {
            LongUnaryOperator restate = micros -> Micros.price(Decimals.times(Micros.decimal(micros), oldShares)
                    .divide(BigDecimal.valueOf(newShares), Adjustments.RATIOS));
            return new Announcement(
                    share,
                    coupon,
                    startDay,
                    endDay,
                    restate.applyAsLong(exMicros),
                    restate.applyAsLong(couponMicros),
                    basketShares);
        }
    }

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Prices prices;
    private final Adjustments adjustments;
    private final CouponProceeds proceeds;
    private final Ledger ledger;
    private final Routes routes;
    private final SortedMap<Integer, Announcement> waiting = new TreeMap<>();

    public Subscriptions(
            Market market,
            Timetable timetable,
            Positions positions,
            Prices prices,
            Adjustments adjustments,
            CouponProceeds proceeds,
            Ledger ledger,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.prices = prices;
        this.adjustments = adjustments;
        this.proceeds = proceeds;
        this.ledger = ledger;
        this.routes = routes;
        routes.command(new SubscriptionDecoder(), Routes.Access.OPERATOR, this::announce);
        routes.event(new SubscriptionDecoder(), this::announced);
        routes.event(
                new SharesSplitDecoder(),
                event -> waiting.computeIfPresent(
                        event.underlying(),
                        (share, announced) -> announced.afterSplit(event.oldShares(), event.newShares())));
        routes.event(new SubscriptionBeganDecoder(), event -> waiting.remove(event.underlying()));
    }

    /** §5.2: splits the series of the subscriptions that start on the next trading day. */
    public void beginDue() {
        for (Announcement announcement : List.copyOf(waiting.values())) {
            if (market.calendar().tradingDayBefore(announcement.startDay) <= timetable.today()) {
                begin(announcement);
            }
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(waiting.size());
        for (Announcement announcement : waiting.values()) {
            out.writeInt(announcement.share.number());
            out.writeUTF(announcement.coupon);
            out.writeInt(announcement.startDay);
            out.writeInt(announcement.endDay);
            out.writeLong(announcement.exMicros);
            out.writeLong(announcement.couponMicros);
            out.writeUTF(Decimals.text(announcement.basketShares));
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            Underlying share = market.underlying(in.readInt());
            waiting.put(
                    share.number(),
                    new Announcement(
                            share,
                            in.readUTF(),
                            in.readInt(),
                            in.readInt(),
                            in.readLong(),
                            in.readLong(),
                            new BigDecimal(in.readUTF())));
        }
    }

    private void announce(SubscriptionDecoder command) {
        Announcement announcement = read(command);
        Calendar calendar = market.calendar();
        Refusal.expect(announcement.share.assetClass() == AssetClass.EQUITY, "only shares have subscription rights");
        Refusal.expect(announcement.startDay < announcement.endDay, "starts must be before ends");
        Refusal.unless(calendar.knows(announcement.endDay), Reason.BEYOND_CALENDAR, Calendar.text(announcement.endDay));
        if (splits()) {
            Refusal.unless(announcement.startDay > timetable.today(), Reason.TOO_LATE, "the subscription has started");
            Underlying known = market.underlying(announcement.coupon);
            Refusal.expect(
                    Texts.isName(announcement.coupon)
                            && !Registry.isMoney(announcement.coupon)
                            && (known == null || known.isCoupon()),
                    "coupon must be a symbol that nothing but a coupon has");
            Refusal.expect(
                    Micros.isPrice(announcement.exMicros) && Micros.isPrice(announcement.couponMicros),
                    "give ex_price, and either coupon_price or a last close above it");
        }
        routes.accept();
        if (timetable.hasTaken(Step.OPEN)) {
            beginDue();
        }
    }

    private void announced(SubscriptionDecoder command) {
        Announcement announcement = read(command);
        if (splits()) {
            waiting.put(announcement.share.number(), announcement);
        } else {
            proceeds.await(announcement.share, announcement.endDay);
        }
    }

    private Announcement read(SubscriptionDecoder command) {
        command.skipId();
        Underlying share = market.requireUnderlying(command.symbol());
        String coupon = command.coupon();
        String basket = command.basketShares();
        BigDecimal shares = basket.isEmpty() ? BigDecimal.ONE : Decimals.read("basket_shares", basket, 1_000_000, 6);
        Refusal.expect(shares.signum() > 0, "basket_shares must be above zero");
        long couponMicros = command.couponPrice();
        if (couponMicros == Micros.NONE
                && Micros.isPrice(command.exPrice())
                && prices.spot(share) > command.exPrice()) {
            // §5.3: where no coupon has traded, it is worth the last close less the technical value.
            couponMicros = Micros.of(
                    Micros.decimal(prices.spot(share) - command.exPrice()).divide(shares, Adjustments.RATIOS));
        }
        return new Announcement(
                share,
                coupon.isEmpty() ? share.symbol() + ".CUP" : coupon,
                command.starts(),
                command.ends(),
                command.exPrice(),
                couponMicros,
                shares);
    }

    private void begin(Announcement announcement) {
        List<Series> options = Adjustments.options(announcement.share);
        adjustments.prepare(options);
        options.stream().filter(series -> positions.openInterest(series) > 0).forEach(s -> split(s, announcement));
        adjustments.restateSpot(announcement.share, Micros.decimal(announcement.exMicros));
        Underlying coupon = market.underlying(announcement.coupon);
        if (coupon != null && coupon.isCoupon()) {
            adjustments.restateSpot(coupon, Micros.decimal(announcement.couponMicros));
        }
        EventLog log = routes.log();
        log.emit(log.begin(new SubscriptionBeganEncoder()).underlying(announcement.share.number()));
    }

    private void split(Series series, Announcement announcement) {
        BigDecimal ratio = announcement.ratio();
        BigDecimal exact = announcement.basketShares.multiply(series.family().units());
        long lot = exact.longValue();
        BigDecimal units = market.applies(Correction.EXACT_ADJUSTMENTS) ? exact : BigDecimal.valueOf(lot);
        BigDecimal amount = series.exerciseAmount().multiply(ratio).setScale(2, RoundingMode.HALF_UP);
        Adjustments.Terms coupon = new Adjustments.Terms(
                series, units.max(BigDecimal.ONE), amount, ratio.divide(announcement.basketShares, Adjustments.RATIOS));
        Adjustments.Terms ex = new Adjustments.Terms(
                series,
                series.family().units(),
                series.exerciseAmount().subtract(amount),
                BigDecimal.ONE.subtract(ratio));
        int expiry = announcement.endDay;
        for (int i = 0; i < DAYS_BEFORE_END; i++) {
            expiry = market.calendar().tradingDayBefore(expiry);
        }
        expiry = Math.min(expiry, series.expiryDay());
        Underlying known = market.underlying(announcement.coupon);
        // §5.4: a strike is expressible from one tick. §5.2: exercise must still be open after the subscription starts.
        boolean listable = lot >= 1
                && lot <= Series.MAX_LOTS
                && Micros.isPrice(coupon.strikeMicros())
                && coupon.strikeMicros() >= series.terms().tickMicros()
                && ex.strikeMicros() > 0
                && (known == null || known.isCoupon())
                && announcement.startDay < market.lastTradingDay(series.kind(), expiry);
        if (listable) {
            EventLog log = routes.log();
            log.emit(log.begin(new CouponListedEncoder())
                    .parent(series.number())
                    .strike(coupon.strikeMicros())
                    .lot(lot)
                    .expiry(expiry)
                    .symbol(couponSymbol(series))
                    .coupon(announcement.coupon)
                    .exerciseAmount(Decimals.text(amount))
                    .priceFactor(Decimals.text(coupon.priceFactor()))
                    .units(coupon.unitsText()));
            adjustments.adjust(ex);
        } else {
            // §5.5: the series goes on as ex-coupon, and covered writers get their coupons back.
            for (Position writer : positions.in(series)) {
                ledger.postToday(
                        1,
                        PostingKind.CORPORATE,
                        House.CUSTODY.number(),
                        writer.account().number(),
                        announcement.coupon,
                        Decimals.units(Decimals.times(units, writer.deposit())));
            }
        }
    }

    private String couponSymbol(Series parent) {
        String stem = Texts.isName(parent.symbol() + ".CUP999") ? parent.symbol() : "S" + parent.number();
        String symbol = stem + ".CUP";
        for (int again = 2; market.series(symbol) != null; again++) {
            symbol = stem + ".CUP" + again;
        }
        return symbol;
    }

    private boolean splits() {
        return market.settings().rights() == Settings.Rights.SPLIT;
    }
}
