package org.rueda.cli.positions;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.input.Row;
import org.rueda.journal.schema.Canonical;

/**
 * Holds a row's strike, premium and spot against each other. That shows a price in another unit, and whether
 * {@code 42.000} has decimals or thousands where no number in the file does.
 */
final class PriceScale {
    private static final List<String> PRICES = List.of("strike", "spot", "premium", "future_price");

    /** No strike is listed this far from the spot. A price per unit among prices per 100 is. */
    private static final long FAR = 40;

    private final Consumer<String> notes;
    private @Nullable InputException firstDoubt;
    private boolean decimalsShown;
    private boolean noted;

    PriceScale(Consumer<String> notes) {
        this.notes = notes;
    }

    /**
     * @param column that of the strike, or of a future's close, which is held against the spot in the same way
     * @param premiumMicros 0 if the row has none
     */
    void check(Row row, String column, long strikeMicros, long spotMicros, long premiumMicros) {
        boolean fits = fit(strikeMicros, spotMicros, premiumMicros);
        InputException doubt = decimalsShown && fits ? null : doubt(row);
        if (doubt != null) {
            if (!fits) {
                throw doubt;
            }
            firstDoubt = firstDoubt == null ? doubt : firstDoubt;
            decimalsShown = !fit(
                    asThousands(row, column, strikeMicros),
                    asThousands(row, "spot", spotMicros),
                    asThousands(row, "premium", premiumMicros));
        }
        if (premiumMicros > Math.max(strikeMicros, spotMicros)) {
            throw row.error(
                    "premium",
                    "%s is above both the strike, %s, and the spot, %s; give all three for one unit, not for a lot"
                            .formatted(
                                    Canonical.price(premiumMicros),
                                    Canonical.price(strikeMicros),
                                    Canonical.price(spotMicros)));
        }
        if (!fits && !noted) {
            noted = true;
            notes.accept("%s: the %s, %s, is far from the spot, %s; see that they are in the same unit"
                    .formatted(row.place(), column, Canonical.price(strikeMicros), Canonical.price(spotMicros)));
        }
    }

    /** Refuses a file whose every row makes sense both ways. */
    void end() {
        if (firstDoubt != null && !decimalsShown) {
            throw firstDoubt;
        }
    }

    private static @Nullable InputException doubt(Row row) {
        return PRICES.stream()
                .map(row::doubt)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static long asThousands(Row row, String column, long micros) {
        return row.doubt(column) == null ? micros : micros * 1000;
    }

    private static boolean fit(long strikeMicros, long spotMicros, long premiumMicros) {
        long greater = Math.max(strikeMicros, spotMicros);
        return premiumMicros <= greater && greater / FAR < Math.min(strikeMicros, spotMicros);
    }
}
