package org.rueda.cli.positions;

import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.input.Row;
import org.rueda.journal.schema.Canonical;

/** An account's rows in one series, added up. */
final class Position {
    final long firstLine;
    long lots;
    long covered;

    /** 0 while no row has given it. */
    long premiumMicros;

    /** Under scenarios. 0 while no row has given it and it has not been worked out. */
    long volatilityPpm;

    private long premiumLine;

    /** For a row that wrote lots at a premium of 0, in case they stay open and no other row has the close. */
    private @Nullable InputException noClose;

    Position(long firstLine) {
        this.firstLine = firstLine;
    }

    long uncoveredLots() {
        return lots < 0 ? Math.min(0, lots + covered) : lots;
    }

    void addPremium(Row row, long rowLots, long micros) {
        if (rowLots < 0 && !row.has("premium")) {
            throw row.error("premium", "written lots need the series' closing premium; fill it in");
        }
        if (micros == 0) {
            if (rowLots < 0 && noClose == null) {
                noClose = row.error(
                        "premium",
                        "0 is what a chain prints for a series that didn't trade, and written lots are charged by"
                                + " their close; give the last close or a theoretical price, at least one tick");
            }
        } else if (premiumLine == 0) {
            premiumMicros = micros;
            premiumLine = row.line();
        } else if (micros != premiumMicros) {
            throw row.error(
                    "premium",
                    "this series closed at %s on line %d, not %s; give its close, not the price that was traded"
                            .formatted(Canonical.price(premiumMicros), premiumLine, Canonical.price(micros)));
        }
    }

    /** Once every row is read. */
    void checkClose() {
        if (noClose != null && premiumLine == 0 && uncoveredLots() < 0) {
            throw noClose;
        }
    }
}
