package org.rueda.replay.stress;

import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.Collectors;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.pricing.Option;

/**
 * Moves that happen together and at once.
 *
 * @param moves in percent, by the underlying's symbol
 * @param volatilityPct the part of itself by which every volatility rises
 */
record Scenario(Map<String, BigDecimal> moves, BigDecimal volatilityPct) {
    /** As in scenario margin, a price keeps a hundredth of itself, since the model takes none at zero. */
    static final BigDecimal LOWEST_MOVE = BigDecimal.valueOf(-99);

    /** Such as {@code GGAL -25% DLR +30% volatility +50%}. */
    String name() {
        String prices = moves.entrySet().stream()
                .map(move -> move.getKey() + " " + signed(move.getValue()))
                .collect(Collectors.joining(" "));
        return volatilityPct.signum() == 0 ? prices : prices + " volatility " + signed(volatilityPct);
    }

    boolean moves(Underlying underlying) {
        return moves.containsKey(underlying.symbol());
    }

    /** What a price of the underlying, or of a future on it, comes to. */
    BigDecimal moved(Underlying underlying, BigDecimal price) {
        return price.add(Decimals.percent(
                price, moves.getOrDefault(underlying.symbol(), BigDecimal.ZERO).max(LOWEST_MOVE)));
    }

    long volatilityPpm(long nowPpm) {
        BigDecimal now = BigDecimal.valueOf(nowPpm);
        long stressed = now.add(Decimals.percent(now, volatilityPct)).longValue();
        return Math.max(Option.MIN_VOLATILITY_PPM, Math.min(Option.MAX_VOLATILITY_PPM, stressed));
    }

    private static String signed(BigDecimal percent) {
        return (percent.signum() < 0 ? "" : "+") + Decimals.text(percent) + "%";
    }
}
