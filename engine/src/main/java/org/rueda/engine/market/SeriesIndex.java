package org.rueda.engine.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.record.Kind;

/** The series that the market knows: those that are live, and those that expired lately. */
final class SeriesIndex {
    /** How long an expired series is kept, so that late reports and refusals can still name it. */
    static final int KEPT_DAYS = 30;

    /** What the symbol of an agent's request starts with, so that it can't take a ticker of the exchange's. */
    static final String REQUESTED = "C:";

    private record Shape(Kind kind, List<Series.Part> legs) {}

    private @Nullable Series[] byNumber = {};
    private final Names<Series> bySymbol = new Names<>();
    private final Set<Series> known = new LinkedHashSet<>();
    private final Set<Series> live = new LinkedHashSet<>();
    private final Map<Shape, List<Series>> liveCombinations = new HashMap<>();

    /** The first day that ended with each series expired, once a revision forgets them. */
    final Map<Series, Integer> expiredOn = new HashMap<>();

    int nextNumber;
    private int requested;

    @Nullable
    Series get(int number) {
        return number >= 0 && number < byNumber.length ? byNumber[number] : null;
    }

    Names<Series> bySymbol() {
        return bySymbol;
    }

    Set<Series> known() {
        return known;
    }

    Set<Series> live() {
        return live;
    }

    /** The live series whose symbols are those of requests. */
    int requested() {
        return requested;
    }

    /** The oldest live combination of that kind with those legs. */
    @Nullable
    Series combination(Kind kind, List<Series.Part> legs) {
        List<Series> alike = liveCombinations.get(new Shape(kind, legs));
        return alike == null ? null : alike.get(0);
    }

    void add(Series listed) {
        if (listed.number() >= byNumber.length) {
            byNumber = Arrays.copyOf(byNumber, 2 * listed.number() + 1);
        }
        byNumber[listed.number()] = listed;
        nextNumber = listed.number() + 1;
        bySymbol.put(listed.symbol(), listed);
        known.add(listed);
        live.add(listed);
        requested += listed.symbol().startsWith(REQUESTED) ? 1 : 0;
        if (listed.isCombination()) {
            liveCombinations
                    .computeIfAbsent(new Shape(listed.kind(), listed.legs()), shape -> new ArrayList<>())
                    .add(listed);
        }
    }

    void expire(Series expired) {
        live.remove(expired);
        requested -= expired.symbol().startsWith(REQUESTED) ? 1 : 0;
        liveCombinations.computeIfPresent(new Shape(expired.kind(), expired.legs()), (shape, alike) -> {
            alike.remove(expired);
            return alike.isEmpty() ? null : alike;
        });
    }

    /** Forgets the series that expired long enough before that day and that no other names, and returns them. */
    Set<Series> forget(int endedDay) {
        Set<Series> gone = new LinkedHashSet<>();
        for (Series series : known) {
            if (series.isExpired() && endedDay - expiredOn.computeIfAbsent(series, s -> endedDay) >= KEPT_DAYS) {
                gone.add(series);
            }
        }
        // Newest first, since a series only names older ones.
        List<Series> all = new ArrayList<>(gone.isEmpty() ? Set.of() : known);
        Collections.reverse(all);
        for (Series series : all) {
            if (!gone.contains(series)) {
                gone.remove(series.family().future());
                series.legs().forEach(leg -> gone.remove(leg.series()));
            }
        }
        for (Series series : gone) {
            byNumber[series.number()] = null;
            known.remove(series);
            expiredOn.remove(series);
        }
        bySymbol.removeIf(gone::contains);
        return gone;
    }
}
