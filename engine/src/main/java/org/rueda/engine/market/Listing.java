package org.rueda.engine.market;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Texts;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.AssetClass;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DeclareSeriesDecoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.SeriesTermsDecoder;
import org.rueda.journal.record.Style;

/** A DeclareSeries command, read with its defaults filled in. Reading throws a refusal if it makes no sense. */
record Listing(Contract contract, Series.Terms terms, String requester) {
    private static final long NULL = Long.MIN_VALUE;
    private static final long MAX_LOT = 1_000_000_000;
    private static final Set<Long> QUOTES = Set.of(1L, 10L, 100L, 1_000L, 10_000L, 100_000L, 1_000_000L);

    static Listing read(DeclareSeriesDecoder command, Market market) {
        command.skipId();
        String symbol = command.symbol();
        String underlying = command.underlying();
        String legs = command.legs();
        Refusal.expect(Texts.isName(symbol) && !symbol.contains("|"), "symbol must have 1 to 64 bytes and no |");
        Series known = market.series(symbol);
        boolean changes = known != null && !known.isExpired() && market.applies(Correction.PARTIAL_CHANGES);
        Contract contract;
        if (changes && market.mayOmitFixedFields(command.origin())) {
            contract = requireNonNull(known).contract();
            Refusal.unless(
                    agrees(command, underlying, legs, contract, market),
                    Reason.REWRITES_HISTORY,
                    otherContract(symbol));
        } else if (command.kind() == Kind.NULL_VAL) {
            throw new Refusal(Reason.INVALID, "kind is missing, and no live series has the symbol " + symbol);
        } else if (Legs.isCombination(command.kind())) {
            contract = combination(command, symbol, Legs.read(command.kind(), legs, market));
        } else {
            Refusal.expect(legs.isEmpty(), "only a combination has legs");
            contract = outright(command, symbol, underlying, market);
        }
        Series.Terms usual = usualTerms(contract);
        return new Listing(
                contract, terms(command, usual, changes ? requireNonNull(known).terms() : usual), command.account());
    }

    static String otherContract(String symbol) {
        return symbol + " was listed with another kind, underlying, strike, expiry, lot, currency or legs";
    }

    /** Whether each fixed field that the command gives is as the series was listed. */
    private static boolean agrees(
            DeclareSeriesDecoder command, String on, String legs, Contract contract, Market market) {
        if (command.kind() != Kind.NULL_VAL && command.kind() != contract.kind()) {
            return false;
        }
        if (Legs.isCombination(contract.kind())) {
            return legs.isEmpty() || Legs.read(contract.kind(), legs, market).equals(contract.legs());
        }
        Series future = contract.future();
        return legs.isEmpty()
                && (on.isEmpty()
                        || on.equals(future == null ? contract.underlying().symbol() : future.symbol()))
                && or(command.strike(), contract.strikeMicros()) == contract.strikeMicros()
                && (command.expiry() == DeclareSeriesDecoder.expiryNullValue()
                        || command.expiry() == contract.expiryDay())
                && or(command.lot(), contract.lot()) == contract.lot()
                && or(command.quotedPer(), contract.quotedPer()) == contract.quotedPer()
                && (command.currency() == Currency.NULL_VAL || command.currency() == contract.currency())
                && (command.style() == Style.NULL_VAL || command.style() == contract.style());
    }

    private static Contract combination(DeclareSeriesDecoder command, String symbol, List<Series.Part> legs) {
        Family first = legs.get(0).series().family();
        int expiry =
                legs.stream().mapToInt(leg -> leg.series().expiryDay()).min().orElseThrow();
        return new Contract(
                symbol,
                command.kind(),
                first.underlying(),
                null,
                0,
                expiry,
                first.lot(),
                first.quotedPer(),
                first.currency(),
                Style.AMERICAN,
                legs);
    }

    private static Contract outright(DeclareSeriesDecoder command, String symbol, String on, Market market) {
        Kind kind = command.kind();
        boolean option = kind == Kind.CALL || kind == Kind.PUT;
        Refusal.expect(!on.isEmpty(), "underlying is missing");
        Refusal.expect(Calendar.isDate(command.expiry()), "expiry must be a date from 1970 to 2199");
        Refusal.expect(!option || Micros.isPrice(command.strike()), "an option needs a strike above zero");
        Refusal.expect(option || or(command.strike(), 0) == 0, "only an option has a strike");
        Series future = option && market.underlying(on) == null ? market.series(on) : null;
        Family base = future == null ? null : future.family();
        Underlying underlying = base == null ? market.requireUnderlying(on) : base.underlying();
        long standardLot = kind == Kind.FUTURE ? 1 : underlying.assetClass() == AssetClass.BOND ? 1000 : 100;
        long lot = or(command.lot(), base == null ? standardLot : base.lot());
        long quotedPer = or(command.quotedPer(), base == null ? 1 : base.quotedPer());
        Currency usual = base == null ? Currency.ARS : base.currency();
        Currency currency = command.currency() == Currency.NULL_VAL ? usual : command.currency();
        Refusal.expect(lot >= 1 && lot <= MAX_LOT, "lot must be from 1 to " + MAX_LOT);
        Refusal.expect(QUOTES.contains(quotedPer), "quoted_per must be a power of ten from 1 to 1000000");
        if (future != null) {
            Refusal.expect(future.kind() == Kind.FUTURE, "an option must be on an underlying or a future");
            Refusal.expect(command.expiry() <= future.expiryDay(), "an option must not expire after its future");
            Refusal.expect(
                    lot == future.lot() && quotedPer == future.family().quotedPer() && currency == future.currency(),
                    "an option on a future must have that future's lot, quoted_per and currency");
        }
        Style style = command.style() == Style.NULL_VAL ? Style.AMERICAN : command.style();
        return new Contract(
                symbol,
                kind,
                underlying,
                future,
                or(command.strike(), 0),
                command.expiry(),
                lot,
                quotedPer,
                currency,
                style,
                List.of());
    }

    static Series.Terms usualTerms(Contract contract) {
        return Series.Terms.usual(contract.kind(), contract.legs());
    }

    private static Series.Terms terms(DeclareSeriesDecoder command, Series.Terms usual, Series.Terms kept) {
        SeriesTermsDecoder clear = command.clear();
        Series.Terms terms = new Series.Terms(
                or(command.tick(), (clear.tick() ? usual : kept).tickMicros()),
                or(command.margin(), (clear.margin() ? usual : kept).marginMicros()),
                or(command.lowLimit(), (clear.lowLimit() ? usual : kept).lowMicros()),
                or(command.highLimit(), (clear.highLimit() ? usual : kept).highMicros()),
                or(command.minLots(), (clear.minLots() ? usual : kept).minLots()),
                or(command.maxLots(), (clear.maxLots() ? usual : kept).maxLots()));
        Refusal.expect(Micros.isPrice(terms.tickMicros()), "tick must be above zero");
        Refusal.expect(
                terms.marginMicros() == 0 || Micros.isPrice(terms.marginMicros()), "margin must not be negative");
        Refusal.expect(
                -Micros.MAX_PRICE <= terms.lowMicros()
                        && terms.lowMicros() <= terms.highMicros()
                        && terms.highMicros() <= Micros.MAX_PRICE,
                "low_limit must not be above high_limit, nor either beyond 1000000000");
        Refusal.expect(
                terms.minLots() >= 0
                        && Math.max(1, terms.minLots()) <= terms.maxLots()
                        && terms.maxLots() <= Series.MAX_LOTS,
                "min_lots and max_lots must be in order, from 1 to " + Series.MAX_LOTS);
        return terms;
    }

    private static long or(long value, long fallback) {
        return value == NULL ? fallback : value;
    }
}
