package org.rueda.engine.market;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.AssetClass;
import org.rueda.journal.record.CouponListedDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.DeclareSeriesDecoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.SeriesExpiredDecoder;
import org.rueda.journal.record.Warning;

/** Lists series (Merval 3512 §3.1.1), and applies what later changes or ends them. */
public final class Listings {
    private static final int MAX_SERIES = 1_000_000;
    private static final int MAX_REQUESTED = 10_000;

    private final Market market;
    private final Timetable timetable;
    private final Logins logins;

    /** Charges an account for a combination that it asked for (Matba Rofex 520 §3.b). */
    private final Consumer<Account> chargeListing;

    private final Warnings warnings;
    private final ToLongFunction<Underlying> spotMicros;

    public Listings(
            Market market,
            Timetable timetable,
            Logins logins,
            Warnings warnings,
            Consumer<Account> chargeListing,
            ToLongFunction<Underlying> spotMicros,
            Routes routes) {
        this.warnings = warnings;
        this.spotMicros = spotMicros;
        this.market = market;
        this.timetable = timetable;
        this.logins = logins;

        this.chargeListing = chargeListing;
        routes.command(new DeclareSeriesDecoder(), Routes.Access.AGENT, this::decide);
        routes.event(new DeclareSeriesDecoder(), this::apply);
        routes.event(new SeriesExpiredDecoder(), event -> market.expire(market.series(event.series())));
        routes.event(new SeriesAdjustedDecoder(), this::adjusted);
        routes.event(new CouponListedDecoder(), this::couponListed);
        routes.event(new DayEndedDecoder(), event -> market.forgetExpired(event.date()));
    }

    private void decide(DeclareSeriesDecoder command) {
        Listing listing = read(command);
        Contract contract = listing.contract();
        Series known = redeclared(contract);
        Account requester = listing.requester().isEmpty() ? null : logins.requireAccount(listing.requester());
        Refusal.expect(requester == null || !contract.legs().isEmpty(), "only a combination is listed on request");
        Refusal.unless(
                logins.agent() == null || (requester != null && known == null && contract.kind() != Kind.CUSTOM),
                Reason.NOT_ALLOWED,
                "an agent may only ask for a new combination of a standard kind, for one of its accounts");
        if (logins.agent() != null) {
            checkRequest(listing);
        }
        if (known == null) {
            checkNew(contract);
        } else {
            Refusal.unless(
                    contract.equals(known.contract()), Reason.REWRITES_HISTORY, Listing.otherContract(known.symbol()));
        }
        warnings.accept(command.strict(), Warning.LOW_MARGIN, lowMargin(listing));
        if (known == null && requester != null) {
            chargeListing.accept(requester);
        }
    }

    private @Nullable String lowMargin(Listing listing) {
        Contract contract = listing.contract();
        BigDecimal unitsPerLot = BigDecimal.valueOf(contract.lot()).divide(BigDecimal.valueOf(contract.quotedPer()));
        return contract.kind() == Kind.FUTURE
                        && Slips.isLowMargin(
                                listing.terms().marginMicros(),
                                unitsPerLot,
                                spotMicros.applyAsLong(contract.underlying()))
                ? Slips.lowMargin(Slips.withMargin(contract.symbol(), listing.terms()))
                : null;
    }

    private Listing read(DeclareSeriesDecoder command) {
        return Listing.read(command, market);
    }

    private void checkRequest(Listing listing) {
        Contract contract = listing.contract();
        Refusal.expect(
                contract.symbol().startsWith(SeriesIndex.REQUESTED),
                "the symbol of a request must start with " + SeriesIndex.REQUESTED);
        Refusal.unless(
                listing.terms().equals(Listing.usualTerms(contract)),
                Reason.NOT_ALLOWED,
                "only the operator sets a tick, a band or sizes");
        Series alike = market.index().combination(contract.kind(), contract.legs());
        if (alike != null) {
            throw new Refusal(Reason.BAD_LEGS, "they are listed already, as " + alike.symbol());
        }
        Refusal.unless(market.index().requested() < MAX_REQUESTED, Reason.CAPACITY, "requested combinations");
    }

    private void checkNew(Contract contract) {
        int counted =
                market.applies(Correction.FORGETTING) ? market.index().live().size() : market.nextSeriesNumber();
        Refusal.unless(counted < MAX_SERIES, Reason.CAPACITY, "series");
        // A market folder may still hold series that expired before its journal began; they never trade.
        if (logins.sender() != Logins.FOLDER) {
            Refusal.expect(
                    market.lastTradingDay(contract.kind(), contract.expiryDay()) >= timetable.today()
                            && contract.legs().stream()
                                    .allMatch(leg -> leg.series().lastTradingDay() >= timetable.today()),
                    "its last trading day has passed");
        }
    }

    private void apply(DeclareSeriesDecoder command) {
        Listing listing = read(command);
        Series known = redeclared(listing.contract());
        if (known == null) {
            market.list(listing.contract(), listing.terms());
        } else {
            known.change(listing.terms());
        }
    }

    /** The series that a declaration is about, unless it reuses an expired one's symbol for another expiry. */
    private @Nullable Series redeclared(Contract contract) {
        Series known = market.series(contract.symbol());
        return known != null && known.isExpired() && known.expiryDay() != contract.expiryDay() ? null : known;
    }

    private void adjusted(SeriesAdjustedDecoder event) {
        Series series = market.series(event.series());
        BigDecimal exerciseAmount = new BigDecimal(event.exerciseAmount());
        event.skipPriceFactor();
        series.adjust(family(series, event.lot(), event.units()), event.strike(), exerciseAmount);
        Series.Terms old = series.terms();
        series.change(new Series.Terms(
                old.tickMicros(),
                event.margin() == Micros.NONE ? old.marginMicros() : event.margin(),
                event.lowLimit() == Micros.NONE ? old.lowMicros() : event.lowLimit(),
                event.highLimit() == Micros.NONE ? old.highMicros() : event.highLimit(),
                old.minLots(),
                old.maxLots()));
        series.underlying().standardize(series);
    }

    private Family family(Series series, long lot, String units) {
        Family old = series.family();
        BigDecimal exact = units.isEmpty() ? BigDecimal.valueOf(lot) : new BigDecimal(units);
        return market.family(old.underlying(), old.future(), old.currency(), exact, old.quotedPer());
    }

    private void couponListed(CouponListedDecoder event) {
        Series parent = market.series(event.parent());
        String symbol = event.symbol();
        Underlying coupon = market.admit(
                event.coupon(), AssetClass.EQUITY, parent.underlying().currency(), true);
        Underlying.Rates rates = parent.underlying().rates();
        coupon.rate(new Underlying.Rates(
                rates.list(), rates.marginPct(), rates.quotaMicros(), rates.quotaList(), null, ""));
        coupon.trade(parent.underlying().trading());
        Contract contract = new Contract(
                symbol,
                parent.kind(),
                coupon,
                null,
                event.strike(),
                event.expiry(),
                event.lot(),
                parent.family().quotedPer(),
                parent.currency(),
                parent.style(),
                List.of());
        Series.Terms terms = parent.terms();
        Series listed = market.list(
                contract,
                new Series.Terms(terms.tickMicros(), 0, 0, Micros.MAX_PRICE, terms.minLots(), terms.maxLots()));
        BigDecimal exerciseAmount = new BigDecimal(event.exerciseAmount());
        event.skipPriceFactor();
        listed.adjust(family(listed, event.lot(), event.units()), event.strike(), exerciseAmount);
        coupon.standardize(listed);
    }
}
