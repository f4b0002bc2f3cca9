package org.rueda.engine.risk.credit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.scenario.Scenarios;
import org.rueda.engine.risk.strategy.NakedRate;
import org.rueda.engine.trading.price.SeriesPrices;

/**
 * What one lot of a series needs, in micros. Only its own latest price moves with the day's trades; the rest follows
 * from closes, and a new one is made when those change.
 */
final class LotRisk {

    /** The sixteen scenarios, and no move at all. */
    static final int OUTCOMES = Scenarios.COUNT + 1;

    /**
     * A lot under scenarios.
     *
     * @param losses by scenario, weighted, for a lot held
     * @param valueMicros an option's value by the model, for one unit
     * @param minimum the least for an option written
     * @param calendar the charge for a future that offsets another
     */
    @SuppressWarnings("ArrayRecordComponent") // The order path reads it, and nothing compares two.
    record Scanned(long[] losses, long worstLoss, long valueMicros, long minimum, long calendar) {}

    final Series series;
    final @Nullable Scanned scanned;

    /** The latest price, or {@link Micros#NONE}. */
    long priceMicros;
    /** What a lot held needs besides its scenarios. An option's is less than nothing there, as its value counts. */
    long held;

    long written;

    /** A pack's legs, whose average is its price. Empty for any other series. */
    List<LotRisk> legs = List.of();
    /** The packs that it is a leg of. */
    final List<LotRisk> packs = new ArrayList<>(0);

    // The list of series by their last move, which LotRisks keeps.
    long movedAt;
    boolean hasTraded;

    @Nullable
    LotRisk earlier;

    @Nullable
    LotRisk later;

    private final SeriesPrices prices;
    private final long untradedMicros;
    private final @Nullable NakedRate naked;

    /** With neither a scan nor a naked rate it is a future, which needs its series' margin, or a combination. */
    LotRisk(
            Series series,
            SeriesPrices prices,
            long untradedMicros,
            @Nullable Scanned scanned,
            @Nullable NakedRate naked) {
        this.series = series;
        this.prices = prices;
        this.untradedMicros = untradedMicros;
        this.scanned = scanned;
        this.naked = naked;
        priceAt(latestMicros());
    }

    /** Takes the latest price, and returns whether it has moved. */
    boolean reprice() {
        long latest = latestMicros();
        boolean moved = latest != priceMicros;
        if (moved) {
            priceAt(latest);
        }
        return moved;
    }

    /**
     * What a lot written, or a lot of a forward, needs if it trades at that price. It is never less than at the latest.
     */
    long openedAt(long tradedMicros) {
        long price = Math.max(tradedMicros, Math.max(priceMicros, untradedMicros));
        if (scanned != null) {
            return series.isOption() ? amount(Math.max(price, scanned.valueMicros)) : 0;
        }
        if (naked != null) {
            return amount(naked.micros(price));
        }
        return series.isCombination() ? 0 : series.terms().marginMicros();
    }

    /** Price times lots, as money. */
    long amount(long micros) {
        return series.family().amountMicros(micros, 1);
    }

    private void priceAt(long latest) {
        priceMicros = latest;
        written = openedAt(0);
        if (!series.isOption()) {
            held = written;
        } else if (scanned != null) {
            held = -amount(Math.min(latest, Math.min(untradedMicros, scanned.valueMicros)));
        }
    }

    private long latestMicros() {
        if (!legs.isEmpty()) {
            long sum = 0;
            for (int i = 0; i < legs.size(); i++) {
                if (legs.get(i).priceMicros == Micros.NONE) {
                    return Micros.NONE;
                }
                sum += legs.get(i).priceMicros;
            }
            return sum / legs.size();
        }
        boolean byTrades = prices.lastToday() != Micros.NONE || prices.close() == Micros.NONE;
        return byTrades && !series.isCombination() && prices.current() != Micros.NONE
                ? prices.current()
                : untradedMicros;
    }
}
