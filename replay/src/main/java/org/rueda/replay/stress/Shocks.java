package org.rueda.replay.stress;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Reason;
import org.rueda.journal.schema.FieldException;

/**
 * What a stress test is asked to suppose.
 *
 * @param moves in percent, by underlying. With none, each underlying is tried up and down by twice its margin rate
 * @param dollarRate in place of the journal's
 */
public record Shocks(
        Map<String, BigDecimal> moves,
        BigDecimal volatilityPct,
        @Nullable BigDecimal dollarRate) {
    private static final BigDecimal LEAST_PCT = BigDecimal.valueOf(-100);
    private static final BigDecimal MOST_PCT = BigDecimal.valueOf(1000);
    private static final Pattern PERCENT = Pattern.compile("([+-]?\\d{1,9}(?:[.,]\\d{1,2})?) ?%?");

    /** Reads moves such as {@code GGAL=-25}. Throws a {@link Refusal} that names what is wrong. */
    public static Shocks parse(List<String> moves, @Nullable String volatility, @Nullable String dollarRate) {
        Map<String, BigDecimal> byUnderlying = new LinkedHashMap<>();
        for (String move : moves) {
            int equals = move.lastIndexOf('=');
            Refusal.expect(equals > 0, "write a move as GGAL=-25, not " + FieldException.quote(move));
            String symbol = move.substring(0, equals).strip();
            Refusal.expect(
                    byUnderlying.put(symbol, percent("the move of " + symbol, move.substring(equals + 1))) == null,
                    symbol + " has two moves. They are taken together, as one scenario, so try each by itself");
        }
        BigDecimal rate = dollarRate == null
                ? null
                : Decimals.read("the dollar rate", dollarRate, Micros.MAX_PRICE / Micros.ONE, Micros.SCALE);
        Refusal.expect(rate == null || rate.signum() > 0, "the dollar rate must be above zero");
        return new Shocks(
                byUnderlying,
                volatility == null ? BigDecimal.ZERO : percent("the change in volatility", volatility),
                rate);
    }

    /** The one that was named, or else two for each underlying in which anyone has something open. */
    List<Scenario> scenarios(Market market, Set<Underlying> exposed, Consumer<String> notes) {
        List<Scenario> scenarios = moves.isEmpty() ? usual(market, exposed, notes) : List.of(named(market));
        if (scenarios.stream()
                .flatMap(scenario -> scenario.moves().values().stream())
                .anyMatch(move -> move.compareTo(Scenario.LOWEST_MOVE) < 0)) {
            notes.accept("a fall of more than 99% counts as one of 99%");
        }
        return scenarios;
    }

    private Scenario named(Market market) {
        for (String symbol : moves.keySet()) {
            Series series = market.series(symbol);
            Refusal.expect(
                    market.underlying(symbol) != null,
                    series == null
                            ? "there is no underlying " + FieldException.quote(symbol) + "; there are "
                                    + Warnings.few(market.underlyings().stream()
                                            .map(Underlying::symbol)
                                            .toList())
                            : symbol + " is a series; move its underlying, "
                                    + series.underlying().symbol());
        }
        return new Scenario(moves, volatilityPct);
    }

    private List<Scenario> usual(Market market, Set<Underlying> exposed, Consumer<String> notes) {
        List<Scenario> scenarios = new ArrayList<>();
        List<String> untried = new ArrayList<>();
        for (Underlying underlying :
                market.underlyings().stream().filter(exposed::contains).toList()) {
            BigDecimal move = Decimals.times(underlying.rates().marginPct(), 2);
            if (move.signum() == 0) {
                untried.add(underlying.symbol());
            } else {
                scenarios.add(
                        new Scenario(Map.of(underlying.symbol(), move.negate().max(LEAST_PCT)), volatilityPct));
                scenarios.add(new Scenario(Map.of(underlying.symbol(), move), volatilityPct));
            }
        }
        if (!untried.isEmpty()) {
            String words = "not tried, for want of a margin_pct: " + String.join(", ", untried)
                    + "; give a move such as " + untried.get(0) + "=30";
            Refusal.expect(!scenarios.isEmpty(), words);
            notes.accept(words);
        }
        return scenarios;
    }

    private static BigDecimal percent(String what, String text) {
        Matcher number = PERCENT.matcher(text.strip());
        BigDecimal percent = number.matches() ? new BigDecimal(number.group(1).replace(',', '.')) : null;
        if (percent == null || percent.compareTo(LEAST_PCT) < 0 || percent.compareTo(MOST_PCT) > 0) {
            throw new Refusal(
                    Reason.INVALID,
                    what + " must be a percentage from -100 to 1000, of at most two decimals, not "
                            + FieldException.quote(text));
        }
        return percent;
    }
}
