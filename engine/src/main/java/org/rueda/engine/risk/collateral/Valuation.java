package org.rueda.engine.risk.collateral;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.margin.Charge;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.AssetClass;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.OptionList;
import org.rueda.journal.record.Reason;

/**
 * Sets collateral against margin, each kind only where Merval 3512 §4.3 and §4.5.1.4, Rosario 670 IV.2.c and Rosario
 * 759 §7.3 accept it. The kinds with the fewest uses go first, so that none is wasted.
 */
public final class Valuation {
    static final String TERM_DEPOSIT = "TERM-DEPOSIT";
    static final String GUARANTEE = "GUARANTEE";

    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    private final Market market;
    private final Prices prices;

    public Valuation(Market market, Prices prices) {
        this.market = market;
        this.prices = prices;
    }

    /** What so much of an asset is worth after its haircut, in its own currency. Nothing, while it has no price. */
    public BigDecimal worth(String asset, BigDecimal amount) {
        if (Registry.isMoney(asset)) {
            return amount;
        }
        Underlying security = market.requireUnderlying(asset);
        BigDecimal haircut = security.rates().haircutPct();
        return haircut == null ? BigDecimal.ZERO : worth(security, amount, haircut);
    }

    private BigDecimal worth(Underlying security, BigDecimal amount, BigDecimal haircut) {
        if (prices.spot(security) == Micros.NONE) {
            return BigDecimal.ZERO;
        }
        return Decimals.percent(amount.multiply(Micros.decimal(prices.spot(security))), HUNDRED.subtract(haircut))
                .divide(BigDecimal.valueOf(security.quotedPer()), 2, RoundingMode.DOWN);
    }

    /** Term deposits and guarantees are in pesos. */
    public Currency currencyOf(String asset) {
        if (Registry.isMoney(asset)) {
            return asset.equals(Currency.USD.name()) ? Currency.USD : Currency.ARS;
        }
        return market.requireUnderlying(asset).currency();
    }

    /**
     * What so much of an asset pays of a debt in a default, where any asset serves for any debt. A security counts at
     * its close, less its haircut if it has one. Without a price or a rate that it needs, it counts for nothing.
     */
    public BigDecimal proceeds(String asset, BigDecimal amount, Currency currency) {
        Underlying security = Registry.isMoney(asset) ? null : market.requireUnderlying(asset);
        BigDecimal own = security == null
                ? amount
                : worth(
                        security,
                        amount,
                        Objects.requireNonNullElse(security.rates().haircutPct(), BigDecimal.ZERO));
        if (currencyOf(asset) == currency) {
            return own;
        }
        if (prices.dollarMicros() == Micros.NONE) {
            return BigDecimal.ZERO;
        }
        BigDecimal rate = Micros.decimal(prices.dollarMicros());
        return currency == Currency.ARS
                ? own.multiply(rate).setScale(2, RoundingMode.DOWN)
                : own.divide(rate, 2, RoundingMode.DOWN);
    }

    /** Refuses unless {@link #proceeds} can set each of these assets against any other. */
    public void requirePrices(Collection<String> assets) {
        for (String asset : assets) {
            Refusal.expect(
                    Registry.isMoney(asset) || prices.spot(market.requireUnderlying(asset)) != Micros.NONE,
                    asset + " has no close to be valued at; enter one with spot");
        }
        Refusal.expect(
                prices.dollarMicros() != Micros.NONE
                        || assets.stream().map(this::currencyOf).distinct().count() < 2,
                "there are both pesos and dollars, and no rate between them; enter one with dollar_rate");
    }

    /** Refuses an asset that no clause accepts for anything. */
    void requireEligible(String asset) {
        if (Registry.isMoney(asset)) {
            return;
        }
        Underlying security = market.underlying(asset);
        Refusal.unless(
                security != null
                        && security.rates().haircutPct() != null
                        && (security.assetClass() == AssetClass.BOND
                                || coversCalls(security)
                                || (security.assetClass() == AssetClass.EQUITY
                                        && !security.rates().index().isEmpty())),
                Reason.INELIGIBLE_COLLATERAL,
                asset);
    }

    /** The standing in pesos and then in dollars. Only cash and bonds stand for {@code debts}. */
    List<Standing> standings(
            List<Charge> charges,
            Map<String, BigDecimal> held,
            BigDecimal extraPct,
            Function<Currency, BigDecimal> debts) {
        BigDecimal factor = BigDecimal.ONE.add(extraPct.movePointLeft(2));
        List<Charge> pesoCharges =
                charges.stream().filter(c -> c.currency() == Currency.ARS).toList();
        BigDecimal pesos = Decimals.upToCent(
                Decimals.sum(pesoCharges.stream().map(Charge::margin)).multiply(factor));
        BigDecimal dollars = Decimals.upToCent(Decimals.sum(charges.stream()
                                .filter(c -> c.currency() == Currency.USD)
                                .map(Charge::margin))
                        .multiply(factor))
                .add(debts.apply(Currency.USD));
        BigDecimal inDollars = general(held, Currency.USD);
        BigDecimal spareDollars = inDollars.subtract(dollars).max(BigDecimal.ZERO);
        BigDecimal rate =
                prices.dollarMicros() == Micros.NONE ? BigDecimal.ZERO : Micros.decimal(prices.dollarMicros());
        BigDecimal inPesos = general(held, Currency.ARS)
                .add(spareDollars.multiply(rate))
                .add(restricted(pesoCharges, held, factor, pesos));
        return List.of(
                new Standing(
                        Currency.ARS, pesos.add(debts.apply(Currency.ARS)), inPesos.setScale(2, RoundingMode.DOWN)),
                new Standing(Currency.USD, dollars, inDollars));
    }

    /** Cash and bonds, which serve for anything in their currency. */
    private BigDecimal general(Map<String, BigDecimal> held, Currency currency) {
        BigDecimal total = held.getOrDefault(currency.name(), BigDecimal.ZERO);
        for (Map.Entry<String, BigDecimal> holding : held.entrySet()) {
            Underlying security = market.underlying(holding.getKey());
            if (security != null && security.assetClass() == AssetClass.BOND && security.currency() == currency) {
                total = total.add(worth(holding.getKey(), holding.getValue()));
            }
        }
        return total;
    }

    /** Shares, term deposits and guarantees, as far as there is peso margin that they may stand for. */
    private BigDecimal restricted(
            List<Charge> charges, Map<String, BigDecimal> held, BigDecimal factor, BigDecimal all) {
        if (held.isEmpty()) {
            return BigDecimal.ZERO;
        }
        Map<String, BigDecimal> indexSold = new HashMap<>();
        Map<String, BigDecimal> callsWritten = new HashMap<>();
        BigDecimal futures = BigDecimal.ZERO;
        for (Charge charge : charges) {
            String symbol = charge.underlying().symbol();
            indexSold.put(symbol, charge.forFuturesSold().multiply(factor));
            callsWritten.put(symbol, charge.forCallsWritten().multiply(factor));
            futures = futures.add(charge.forFutures().multiply(factor));
        }
        BigDecimal forFutures = BigDecimal.ZERO;
        BigDecimal forOptions =
                held.getOrDefault(TERM_DEPOSIT, BigDecimal.ZERO).add(held.getOrDefault(GUARANTEE, BigDecimal.ZERO));
        for (Map.Entry<String, BigDecimal> holding : held.entrySet()) {
            Underlying share = market.underlying(holding.getKey());
            if (share != null && share.assetClass() == AssetClass.EQUITY && share.currency() == Currency.ARS) {
                BigDecimal worth = worth(holding.getKey(), holding.getValue());
                BigDecimal againstIndex =
                        worth.min(indexSold.getOrDefault(share.rates().index(), BigDecimal.ZERO));
                indexSold.merge(share.rates().index(), againstIndex.negate(), BigDecimal::add);
                forFutures = forFutures.add(againstIndex);
                BigDecimal calls = coversCalls(share) ? callsWritten.get(share.symbol()) : null;
                forOptions = calls == null
                        ? forOptions
                        : forOptions.add(worth.subtract(againstIndex).min(calls));
            }
        }
        return forFutures.add(forOptions.min(all.subtract(futures)));
    }

    private boolean coversCalls(Underlying share) {
        return market.settings().sharesCoverCalls()
                && share.assetClass() == AssetClass.EQUITY
                && share.rates().list() == OptionList.B;
    }
}
