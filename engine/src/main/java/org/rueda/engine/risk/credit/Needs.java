package org.rueda.engine.risk.credit;

import org.rueda.engine.money.Micros;
import org.rueda.engine.money.Sum;
import org.rueda.journal.record.Currency;

/** What one account has and needs in one currency, in micros. Its positions keep the needs up to date. */
final class Needs {

    /** Within this no total can overflow. */
    private static final long MAX_SIZE = 1L << 61;

    final Currency currency;
    /** A bound on all that the positions add to any total. */
    final Sum size = new Sum();

    /** Collateral after haircuts, and the line. */
    long has;
    /** What the entries still to settle net to, less the trades that the ledger has not folded. */
    long unsettled;

    /** The trades' cents when that was read, if it holds only for those. Otherwise {@link Micros#NONE}. */
    long onlyAtCents = Micros.NONE;

    long margin;
    /** What last night's strategies take off the margin, where their legs still stand. */
    long saving;
    /** The premiums that working orders would pay. */
    long premiums;
    /** Of futures, since their closes. */
    long gain;

    Needs(Currency currency) {
        this.currency = currency;
    }

    /** All together, or the largest long if that is too much to count. */
    long total(long tradeCents, long extraPpm) {
        if (size.capped() >= MAX_SIZE) {
            return Long.MAX_VALUE;
        }
        long charged = Math.max(0, margin - saving);
        long extra = extraPpm == 0 ? 0 : Micros.share(charged, extraPpm, Micros.ONE);
        long owed = Micros.plus(premiums, -Micros.plus(unsettled, Micros.times(tradeCents, Micros.CENT)));
        return Micros.plus(Micros.plus(charged, extra), Micros.plus(Math.max(0, owed), Math.max(0, -gain)));
    }
}
