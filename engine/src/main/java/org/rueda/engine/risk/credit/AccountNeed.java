package org.rueda.engine.risk.credit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.journal.record.Currency;

/** One account's needs, with the positions that make them up. */
final class AccountNeed {

    final Account account;
    final Needs pesos = new Needs(Currency.ARS);
    final Needs dollars = new Needs(Currency.USD);
    final List<PositionNeed> positions = new ArrayList<>();
    /** The first of the positions that have changed since they were measured. */
    @Nullable
    PositionNeed stale;

    /** The first of those that the order being tried touches. */
    @Nullable
    PositionNeed tried;

    /** Its groups, by the numbers of their legs' series. */
    Map<Integer, List<KeptGroup>> groups = Map.of();

    /** The moves of prices that it has seen. */
    long moves;
    /** The ledger's folds when its funds were read, or -1 if they must be read again. */
    long folds = -1;

    long extraPpm;
    /** Whether it has anything in dollars. Most have not, and are spared looking. */
    boolean usesDollars;

    private final Int2ObjectHashMap<ScenarioTotals> scenarios = new Int2ObjectHashMap<>();
    private final DirectBuffer name;
    private @Nullable DirectBuffer nameInDollars;

    AccountNeed(Account account, long moves) {
        this.account = account;
        this.moves = moves;
        name = Texts.of(account.name());
    }

    Needs in(Currency currency) {
        return currency == Currency.ARS ? pesos : dollars;
    }

    ScenarioTotals scenarios(Series series) {
        int key = 2 * series.underlying().number() + series.currency().value();
        return scenarios.computeIfAbsent(key, absent -> new ScenarioTotals());
    }

    void changed(PositionNeed position) {
        if (!position.isStale) {
            position.isStale = true;
            position.nextStale = stale;
            stale = position;
        }
    }

    /** What a refusal calls it. */
    DirectBuffer subject(Currency currency) {
        if (currency == Currency.ARS) {
            return name;
        }
        nameInDollars = nameInDollars == null ? Texts.of(account.name() + ", in dollars,") : nameInDollars;
        return nameInDollars;
    }
}
