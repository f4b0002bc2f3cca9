package org.rueda.engine.market;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Texts;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Reason;

/** Matba Rofex 520: which legs each kind of combination may have, and which of them its buyer buys. */
final class Legs {
    private static final Pattern WITH_RATIO = Pattern.compile("(.+):([+-]?\\d{1,3})");

    private Legs() {}

    static boolean isCombination(Kind kind) {
        return kind != Kind.CALL && kind != Kind.PUT && kind != Kind.FUTURE && kind != Kind.FORWARD;
    }

    static List<Series.Part> read(Kind kind, String text, Market market) {
        fit(text.length() <= Series.MAX_LEGS * (Texts.MAX_NAME_BYTES + 16), "their text is longer than any legs need");
        List<String> items = Texts.items(text);
        fit(
                items.size() >= 2 && items.size() <= Series.MAX_LEGS,
                "a combination has 2 to " + Series.MAX_LEGS + " legs");
        List<Series.Part> legs = new ArrayList<>();
        for (String item : items) {
            legs.add(kind == Kind.CUSTOM ? custom(item, market) : part(item, ratio(kind, legs.size()), market));
        }
        List<Series> series = legs.stream().map(Series.Part::series).toList();
        fit(series.stream().distinct().count() == series.size(), "no series may be a leg twice");
        fit(series.stream().map(Series::currency).distinct().count() == 1, "the legs must share a currency");
        switch (kind) {
            case SPREAD -> spread(series);
            case PACK -> pack(series);
            case CUSTOM -> fit(commonFactor(legs) == 1, "the ratios must be in their lowest terms");
            default -> options(kind, series);
        }
        return List.copyOf(legs);
    }

    private static int ratio(Kind kind, int position) {
        return switch (kind) {
            case SPREAD -> position == 0 ? -1 : 1;
            case VERTICAL, SYNTHETIC, FENCE -> position == 0 ? 1 : -1;
            default -> 1;
        };
    }

    private static Series.Part custom(String item, Market market) {
        Matcher match = WITH_RATIO.matcher(item);
        fit(match.matches() && Integer.parseInt(match.group(2)) != 0, "each leg is symbol:ratio, such as A:1|B:-2");
        return part(match.group(1), Integer.parseInt(match.group(2)), market);
    }

    private static Series.Part part(String symbol, int ratio, Market market) {
        Series series = market.series(symbol);
        if (series == null) {
            throw new Refusal(Reason.UNKNOWN_SERIES, symbol);
        }
        fit(!series.isCombination(), symbol + " is itself a combination");
        return new Series.Part(series, ratio);
    }

    private static int commonFactor(List<Series.Part> legs) {
        return legs.stream()
                .map(leg -> BigInteger.valueOf(leg.ratio()))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .intValue();
    }

    // §2.a and §2.c
    private static void spread(List<Series> legs) {
        fit(legs.size() == 2 && allFutures(legs), "a spread has two futures");
        fit(
                !sameUnderlying(legs) || legs.get(0).expiryDay() < legs.get(1).expiryDay(),
                "a spread in one product has the nearer month first");
    }

    // §2.d
    private static void pack(List<Series> legs) {
        fit(legs.size() >= 3 && allFutures(legs) && sameUnderlying(legs), "a pack has 3 to 36 futures of one product");
        for (int i = 1; i < legs.size(); i++) {
            fit(
                    month(legs.get(i - 1)).plusMonths(1).equals(month(legs.get(i))),
                    "a pack's months are consecutive, but " + legs.get(i).symbol() + " does not follow "
                            + legs.get(i - 1).symbol());
        }
    }

    // §3.c
    private static void options(Kind kind, List<Series> legs) {
        fit(legs.size() == 2 && legs.stream().allMatch(Series::isOption), "this kind has two options");
        Series first = legs.get(0);
        Series second = legs.get(1);
        fit(first.family().equals(second.family()), "the legs must share an underlying and a lot size");
        fit(first.expiryDay() == second.expiryDay(), "the legs must share an expiry");
        int rise = Long.compare(second.strikeMicros(), first.strikeMicros());
        boolean callThenPut = first.kind() == Kind.CALL && second.kind() == Kind.PUT;
        boolean putThenCall = first.kind() == Kind.PUT && second.kind() == Kind.CALL;
        switch (kind) {
            case VERTICAL ->
                fit(
                        first.kind() == second.kind() && rise == (first.kind() == Kind.CALL ? 1 : -1),
                        "a vertical has two calls, the lower strike first, or two puts, the higher first");
            case SYNTHETIC -> fit(callThenPut && rise == 0, "a synthetic has a call, then a put of the same strike");
            case FENCE -> fit(callThenPut && rise != 0, "a fence has a call, then a put of another strike");
            case STRADDLE -> fit(putThenCall && rise == 0, "a straddle has a put, then a call of the same strike");
            default -> fit(putThenCall && rise > 0, "a strangle has a put, then a call of a higher strike");
        }
    }

    private static boolean allFutures(List<Series> legs) {
        return legs.stream().allMatch(leg -> leg.kind() == Kind.FUTURE);
    }

    private static boolean sameUnderlying(List<Series> legs) {
        return legs.stream().map(Series::underlying).distinct().count() == 1;
    }

    private static LocalDate month(Series series) {
        return LocalDate.ofEpochDay(series.expiryDay()).withDayOfMonth(1);
    }

    private static void fit(boolean condition, String rule) {
        Refusal.unless(condition, Reason.BAD_LEGS, rule);
    }
}
