package org.rueda.engine.clearing.intervention;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.Arrears;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.risk.collateral.Holdings;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.PostingKind;

/** Finds what may pay for a default, and takes it. The house's account for defaults gets what is taken. */
public final class Resources {
    private static final int DEFAULTS = House.DEFAULTS.number();

    private final Market market;
    private final Timetable timetable;
    private final Ledger ledger;
    private final Arrears arrears;
    private final Holdings holdings;
    private final DefaultFund fund;

    public Resources(
            Market market, Timetable timetable, Ledger ledger, Arrears arrears, Holdings holdings, DefaultFund fund) {
        this.market = market;
        this.timetable = timetable;
        this.ledger = ledger;
        this.arrears = arrears;
        this.holdings = holdings;
        this.fund = fund;
    }

    /** An account's credits and its collateral that has been paid in: cash first, and securities last. */
    List<Resource> of(Account account) {
        List<Resource> found = new ArrayList<>();
        arrears.of(account)
                .forEach((asset, amount) ->
                        found.add(new Resource(Resource.Place.CREDIT, account, null, asset, amount)));
        holdings.of(account).forEach((asset, amount) -> {
            // Cash that was not paid in has been set against the debt for it by now.
            BigDecimal paidIn =
                    Ledger.isCurrency(asset) ? amount : amount.subtract(arrears.unpaidDeposit(account, asset));
            found.add(new Resource(Resource.Place.COLLATERAL, account, null, asset, paidIn));
        });
        found.removeIf(resource -> resource.units().signum() <= 0);
        found.sort(Comparator.comparing((Resource each) -> !Ledger.isCurrency(each.asset()))
                .thenComparing(each -> !Registry.isMoney(each.asset())));
        return found;
    }

    /** An agent's contribution or, with none, the house's capital. */
    List<Resource> inFund(@Nullable Agent agent) {
        Resource.Place place = agent == null ? Resource.Place.CAPITAL : Resource.Place.FUND;
        return Ledger.CURRENCIES.stream()
                .map(currency -> new Resource(place, null, agent, currency.name(), fund.of(agent, currency)))
                .filter(resource -> resource.units().signum() > 0)
                .toList();
    }

    /** The cash collateral for which the account still owes. */
    Resource unpaidDeposit(Account account, Currency currency) {
        String cash = currency.name();
        BigDecimal held = holdings.of(account).getOrDefault(cash, BigDecimal.ZERO);
        return new Resource(
                Resource.Place.COLLATERAL, account, null, cash, held.min(arrears.unpaidDeposit(account, cash)));
    }

    /** Emits the entries that hand so many units to the house. The fund itself is lowered by the waterfall's step. */
    void take(Resource resource, BigDecimal units) {
        String asset = resource.asset();
        Account account = resource.account();
        if (account == null) {
            House source = resource.place() == Resource.Place.FUND ? House.DEFAULT_FUND : House.CAPITAL;
            post(PostingKind.DEFAULT, source.number(), DEFAULTS, asset, units);
        } else if (resource.place() == Resource.Place.CREDIT) {
            arrears.change(account, asset, units.negate());
        } else {
            holdings.change(account, asset, units.negate());
            post(PostingKind.COLLATERAL, House.CUSTODY.number(), account.number(), asset, units);
            post(PostingKind.DEFAULT, account.number(), DEFAULTS, asset, units);
        }
    }

    /** Makes the account's entries in those assets stand now, whenever they were to fall due. */
    void accelerate(Account account, Predicate<String> assets) {
        arrears.pending(account).forEach((due, amount) -> {
            if (assets.test(due.asset())) {
                ledger.post(
                        timetable.date(),
                        due.day(),
                        PostingKind.DEFAULT,
                        account.number(),
                        DEFAULTS,
                        due.asset(),
                        amount);
                arrears.change(account, due.asset(), amount);
            }
        });
    }

    /** Pays out what was held back from the account. */
    void release(Account account, String asset, BigDecimal amount) {
        arrears.change(account, asset, amount.negate());
        post(PostingKind.DEFAULT, DEFAULTS, account.number(), asset, amount);
    }

    private void post(PostingKind kind, int from, int to, String asset, BigDecimal amount) {
        int due = market.calendar().settlementDay(timetable.today(), 0);
        ledger.post(timetable.date(), due, kind, from, to, asset, amount);
    }
}
