package org.rueda.engine.clearing.ledger;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.record.PostedDecoder;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.SharesSplitDecoder;

/**
 * The money and securities that each account has received less those that it has paid, settled or not. Only a program
 * that embeds the engine has them kept. No rule reads them, and no snapshot holds them.
 */
public final class NetFlows {
    /** Collateral and cover stay their owner's, and settling a debt changes nobody's result. */
    private static final Set<PostingKind> COUNTED = EnumSet.of(
            PostingKind.PREMIUM,
            PostingKind.FEE,
            PostingKind.EXERCISE,
            PostingKind.VARIATION,
            PostingKind.FORWARD,
            PostingKind.CORPORATE,
            PostingKind.ADJUSTMENT,
            PostingKind.SPOT_TRADE);

    private record Key(int account, String asset) {}

    private final Timetable timetable;
    private final Ledger ledger;
    private final Map<Key, BigDecimal> totals = new HashMap<>();
    private final Map<String, Long> lastSplitNanos = new HashMap<>();
    private boolean isKept;

    public NetFlows(Market market, Timetable timetable, Ledger ledger, Routes routes) {
        this.timetable = timetable;
        this.ledger = ledger;
        routes.event(new PostedDecoder(), event -> {
            if (isKept && COUNTED.contains(event.kind())) {
                add(Posting.of(event));
            }
        });
        routes.event(
                new SharesSplitDecoder(),
                event -> split(market.underlying(event.underlying()).symbol(), event.oldShares(), event.newShares()));
    }

    public boolean isKept() {
        return isKept;
    }

    /** Counts from here on. */
    public void keep() {
        ledger.watchTrades((due, amount) -> add(due.account(), due.asset(), amount));
        isKept = true;
    }

    /** The same, from the totals of an engine that has followed the same records. */
    public void keepFrom(NetFlows other) {
        other.ledger.fold();
        totals.putAll(other.totals);
        keep();
    }

    /** The account's total in an asset, which is a currency's name or a security's symbol. */
    public BigDecimal of(Account account, String asset) {
        ledger.fold();
        return totals.getOrDefault(new Key(account.number(), asset), BigDecimal.ZERO);
    }

    private void add(Posting posting) {
        // A split goes on to restate the shares that are on their way, and the totals have those already.
        boolean restates = posting.kind() == PostingKind.CORPORATE
                && lastSplitNanos.getOrDefault(posting.asset(), -1L) == timetable.nowNanos();
        if (!restates) {
            add(posting.from(), posting.asset(), posting.amount().negate());
            add(posting.to(), posting.asset(), posting.amount());
        }
    }

    private void add(int account, String asset, BigDecimal amount) {
        totals.merge(new Key(account, asset), amount, BigDecimal::add);
    }

    private void split(String symbol, long oldShares, long newShares) {
        lastSplitNanos.put(symbol, timetable.nowNanos());
        totals.replaceAll((key, units) -> key.asset.equals(symbol)
                ? units.multiply(BigDecimal.valueOf(newShares))
                        .divide(BigDecimal.valueOf(oldShares), MathContext.DECIMAL128)
                : units);
    }
}
