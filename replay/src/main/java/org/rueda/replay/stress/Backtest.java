package org.rueda.replay.stress;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Decimals;
import org.rueda.replay.Rows;

/** Sets a margin rate against a price history. A rate is exceeded when the price moves by more than it. */
public final class Backtest {
    public static final List<String> COLUMNS = List.of(
            "side",
            "margin_pct",
            "days",
            "exceeded",
            "covered_pct",
            "most_in_250",
            "needed_pct",
            "worst_pct",
            "worst_date");
    public static final List<String> DAY_COLUMNS = List.of("date", "from_date", "from_close", "close", "move_pct");

    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);
    /** About a year of trading days. */
    private static final int YEAR = 250;

    /** Who loses by a move. */
    private enum Side {
        LONG,
        SHORT,
        EITHER;

        BigDecimal loss(Move move) {
            return this == EITHER ? move.pct.abs() : this == LONG ? move.pct.negate() : move.pct;
        }
    }

    private record Move(Map.Entry<LocalDate, BigDecimal> from, Map.Entry<LocalDate, BigDecimal> to, BigDecimal pct) {}

    private final List<Move> moves = new ArrayList<>();

    /**
     * Works out the moves.
     *
     * @param closes above zero, and more of them than {@code days}
     * @param days from one close to the one that it is compared with
     */
    public Backtest(SortedMap<LocalDate, BigDecimal> closes, int days) {
        List<Map.Entry<LocalDate, BigDecimal>> inOrder = List.copyOf(closes.entrySet());
        for (int i = days; i < inOrder.size(); i++) {
            BigDecimal from = inOrder.get(i - days).getValue();
            BigDecimal change = inOrder.get(i).getValue().subtract(from);
            // Away from zero, so that a move just beyond a rate stays beyond it.
            moves.add(new Move(
                    inOrder.get(i - days),
                    inOrder.get(i),
                    change.multiply(HUNDRED).divide(from, 8, RoundingMode.UP)));
        }
    }

    public int days() {
        return moves.size();
    }

    /** The least rate, to a hundredth, that covers that part of the days on either side. */
    public BigDecimal needed(BigDecimal coverPct) {
        return needed(Side.EITHER, coverPct);
    }

    public long exceeded(BigDecimal ratePct) {
        return beyond(Side.EITHER, ratePct).count();
    }

    /** A row for each side. With no rate, each is tried at the one that it needs. */
    public void write(@Nullable BigDecimal ratePct, BigDecimal coverPct, Rows rows) {
        for (Side side : Side.values()) {
            BigDecimal needed = needed(side, coverPct);
            BigDecimal rate = ratePct == null ? needed : ratePct;
            long exceeded = beyond(side, rate).count();
            Move worst = Collections.max(moves, Comparator.comparing(side::loss));
            boolean hasLost = side.loss(worst).signum() > 0;
            rows.add(
                    Rows.word(side),
                    rate,
                    days(),
                    exceeded,
                    Decimals.times(HUNDRED, days() - exceeded).divide(BigDecimal.valueOf(days()), 2, RoundingMode.DOWN),
                    mostInAYear(side, rate),
                    needed,
                    hasLost ? worst.pct.setScale(2, RoundingMode.HALF_UP) : null,
                    hasLost ? worst.to.getKey().toString() : null);
        }
    }

    /** A row for each day on which the rate was exceeded. */
    public void writeDays(BigDecimal ratePct, Rows rows) {
        beyond(Side.EITHER, ratePct)
                .forEach(move -> rows.add(
                        move.to.getKey().toString(),
                        move.from.getKey().toString(),
                        move.from.getValue(),
                        move.to.getValue(),
                        move.pct.setScale(2, RoundingMode.HALF_UP)));
    }

    private BigDecimal needed(Side side, BigDecimal coverPct) {
        int covered = Decimals.percent(BigDecimal.valueOf(days()), coverPct)
                .setScale(0, RoundingMode.CEILING)
                .intValueExact();
        List<BigDecimal> losses = moves.stream().map(side::loss).sorted().toList();
        return losses.get(covered - 1).max(BigDecimal.ZERO).setScale(2, RoundingMode.CEILING);
    }

    private Stream<Move> beyond(Side side, BigDecimal ratePct) {
        return moves.stream().filter(move -> side.loss(move).compareTo(ratePct) > 0);
    }

    /** Bad days come together, which a count over the whole history hides. */
    private int mostInAYear(Side side, BigDecimal ratePct) {
        Deque<Integer> recent = new ArrayDeque<>();
        int most = 0;
        for (int day = 0; day < days(); day++) {
            if (side.loss(moves.get(day)).compareTo(ratePct) > 0) {
                recent.add(day);
                while (recent.element() <= day - YEAR) {
                    recent.remove();
                }
                most = Math.max(most, recent.size());
            }
        }
        return most;
    }
}
