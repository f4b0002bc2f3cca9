package org.rueda.engine.risk.limit;

import org.rueda.engine.market.Account;
import org.rueda.engine.market.Family;
import org.rueda.engine.money.Micros;
import org.rueda.engine.money.Sum;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OptionList;

/** One account's use of quota in one family, kept so that a change costs the same however many series it is in. */
final class Exposure {
    private final Account account;
    private final Family family;
    private Meter[] meters = {};
    private final Offsets calls = new Offsets();
    private final Offsets puts = new Offsets();
    private final Sum index = new Sum();
    private int positions;
    private long forwardsBought;
    private long forwardsSold;
    private long cashLots;
    private long spotMicros = Micros.NONE;
    private long dollarMicros = Micros.NONE;
    private long callsMicros;
    private long putsMicros;
    private long indexMicros;
    /** Merval 3512 §3.1.2: the written lots outside list B that are neither covered nor in a strategy. */
    private long bareLots;

    Exposure(Account account, Family family) {
        this.account = account;
        this.family = family;
    }

    Account account() {
        return account;
    }

    Family family() {
        return family;
    }

    Meter[] meters() {
        return meters;
    }

    /** Moves what it uses from the meters that it had to these. */
    void countToward(Meter[] next) {
        for (Meter meter : meters) {
            meter.add(-callsMicros, -putsMicros, -indexMicros);
        }
        meters = next;
        for (Meter meter : meters) {
            meter.add(callsMicros, putsMicros, indexMicros);
        }
    }

    void countPositions(int more) {
        positions += more;
    }

    boolean isUnused() {
        return positions == 0;
    }

    long bareLots() {
        return bareLots;
    }

    Offsets offsets(Kind kind) {
        return kind == Kind.CALL ? calls : puts;
    }

    void addForwards(long bought, long sold) {
        forwardsBought += bought;
        forwardsSold += sold;
    }

    void addIndex(long micros) {
        index.add(micros);
    }

    /** Takes the prices, and the units bought less sold for cash, that {@link #measure} is to use. */
    void value(long spot, long dollar, long cashUnits) {
        spotMicros = spot;
        dollarMicros = family.currency() == Currency.USD ? dollar : Micros.NONE;
        // Units bought can be deducted only once, so it is from the standard contract.
        cashLots = family.equals(family.underlying().standardFamily()) ? cashUnits / family.lot() : 0;
    }

    /** Merval 3512 §3.5.2: Cu = Pd − Po − Pc − Pt − Pz, and puts likewise. Brings the meters up to date with it. */
    void measure(boolean offsets) {
        long callLots = offsets ? calls.unhedged() : calls.written();
        long putLots = offsets ? puts.unhedged() : puts.written();
        if (offsets) {
            long uncrossedCalls = Math.max(0, callLots - forwardsBought);
            long uncrossedPuts = Math.max(0, putLots - forwardsSold);
            OptionList list = family.underlying().rates().list();
            bareLots = list == OptionList.B
                    ? 0
                    : list == OptionList.A ? uncrossedCalls + uncrossedPuts : callLots + putLots;
            callLots = Math.max(0, uncrossedCalls - Math.max(0, cashLots));
            putLots = Math.max(0, uncrossedPuts - Math.max(0, -cashLots));
        }
        long newCalls = worth(calls, callLots);
        long newPuts = worth(puts, putLots);
        long newIndex = pesos(index.capped());
        if (newCalls != callsMicros || newPuts != putsMicros || newIndex != indexMicros) {
            for (Meter meter : meters) {
                meter.add(newCalls - callsMicros, newPuts - putsMicros, newIndex - indexMicros);
            }
            callsMicros = newCalls;
            putsMicros = newPuts;
            indexMicros = newIndex;
        }
    }

    private long worth(Offsets side, long lots) {
        if (lots == 0) {
            return 0;
        }
        return pesos(family.amountMicros(spotMicros == Micros.NONE ? side.averageStrikeMicros() : spotMicros, lots));
    }

    private long pesos(long micros) {
        return dollarMicros == Micros.NONE ? micros : Micros.at(micros, dollarMicros);
    }
}
