package org.rueda.replay.stress;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.OpenLots;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.collateral.Valuation;
import org.rueda.journal.record.Currency;

/** What one account has at stake, and what stands behind it. Amounts are in pesos. */
final class Exposure {
    /**
     * Something whose value follows a price.
     *
     * @param series null for a security that is to be received or delivered
     * @param quantity lots of the series, or units of the security
     * @param weight the pesos that it gains as the price rises by one
     */
    record Item(Underlying underlying, @Nullable Series series, BigDecimal quantity, BigDecimal weight) {
        String symbol() {
            return series == null ? underlying.symbol() : series.symbol();
        }
    }

    private final Engine engine;
    private final Account account;
    private final BiFunction<BigDecimal, Currency, BigDecimal> inPesos;
    private final List<Item> items = new ArrayList<>();
    /** The securities among its collateral, after haircuts. */
    private final Map<Underlying, BigDecimal> pledged = new HashMap<>();

    private BigDecimal cash = BigDecimal.ZERO;
    /** Money still to settle, less what its futures and forwards are carried at. */
    private BigDecimal balance = BigDecimal.ZERO;

    Exposure(Engine engine, Account account, BiFunction<BigDecimal, Currency, BigDecimal> inPesos) {
        this.engine = engine;
        this.account = account;
        this.inPesos = inPesos;
        List<Position> positions = engine.positions().of(account);
        positions.forEach(this::addPosition);
        engine.holdings().of(account).forEach(this::addCollateral);
        addDeliveries(positions);
        for (Currency currency : Ledger.CURRENCIES) {
            balance = balance.add(inPesos.apply(engine.debts().net(account, currency), currency));
        }
    }

    Account account() {
        return account;
    }

    List<Item> items() {
        return items;
    }

    boolean isEmpty() {
        return items.isEmpty() && balance.signum() >= 0;
    }

    /** Securities move with the scenario, on top of their haircuts. */
    BigDecimal collateral(Scenario scenario) {
        return cash.add(
                Decimals.sum(pledged.entrySet().stream().map(each -> scenario.moved(each.getKey(), each.getValue()))));
    }

    /** What the account would be left with, collateral aside, if it were closed and settled at those prices. */
    BigDecimal netValue(Revaluation prices) {
        return balance.add(Decimals.sum(items.stream().map(item -> item.weight.multiply(prices.price(item)))));
    }

    /** Covered lots are left out, as the shares deposited answer for them. */
    private void addPosition(Position position) {
        Series series = position.series();
        BigDecimal perLot = series.family().unitsPerLot();
        long lots = position.lots() + position.covered() + position.awaitingCash();
        if (lots != 0) {
            BigDecimal weight = inPesos.apply(Decimals.times(perLot, lots), series.currency());
            items.add(new Item(series.underlying(), series, BigDecimal.valueOf(lots), weight));
        }
        OpenLots open = position.openLots();
        if (open != null) {
            balance = balance.subtract(inPesos.apply(open.carried().multiply(perLot), series.currency()));
        }
    }

    private void addCollateral(String asset, BigDecimal amount) {
        Valuation valuation = engine.valuation();
        BigDecimal worth = inPesos.apply(valuation.worth(asset, amount), valuation.currencyOf(asset));
        if (Registry.isMoney(asset)) {
            cash = cash.add(worth);
        } else {
            pledged.put(engine.market().requireUnderlying(asset), worth);
        }
    }

    /** An exercise is a position in the security until it settles. */
    private void addDeliveries(List<Position> positions) {
        SortedMap<String, BigDecimal> units = engine.arrears().of(account);
        engine.ledger().of(account).forEach((due, amount) -> {
            // A delivery due today, of what is in custody already, is a deposit of collateral or cover.
            boolean mayBeDeposit =
                    amount.signum() < 0 && due.day() <= engine.timetable().today();
            units.merge(
                    due.asset(),
                    mayBeDeposit ? amount.add(inCustody(due.asset(), positions)).min(BigDecimal.ZERO) : amount,
                    BigDecimal::add);
        });
        units.forEach((asset, amount) -> {
            if (!Registry.isMoney(asset) && amount.signum() != 0) {
                Underlying security = engine.market().requireUnderlying(asset);
                BigDecimal weight =
                        amount.divide(BigDecimal.valueOf(security.quotedPer()), 2 * Micros.SCALE, RoundingMode.HALF_UP);
                items.add(new Item(
                        security,
                        null,
                        new BigDecimal(Decimals.text(amount)),
                        inPesos.apply(weight, security.currency())));
            }
        });
    }

    private BigDecimal inCustody(String asset, List<Position> positions) {
        return Decimals.sum(positions.stream()
                        .filter(position ->
                                position.series().underlying().symbol().equals(asset))
                        .map(position -> position.series().units(position.deposit())))
                .add(engine.holdings().of(account).getOrDefault(asset, BigDecimal.ZERO));
    }
}
