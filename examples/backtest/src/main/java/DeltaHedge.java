import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Random;
import org.rueda.engine.Command;
import org.rueda.engine.Exchange;
import org.rueda.engine.Side;
import org.rueda.engine.Trader;

/** Writes calls at 45% volatility on a share that moves at 30%, and hedges their delta every hour until they expire. */
public class DeltaHedge {
    static final String CALL = "GFGC7000AB";
    static final LocalDate START = LocalDate.of(2026, 3, 2);
    static final LocalDate EXPIRY = LocalDate.of(2026, 4, 17);
    static final double HOURLY_DEVIATION = 0.30 / Math.sqrt(365 * 5.0 / 7 * 6);

    public static void main(String[] args) {
        System.out.println(run(args.length == 0 ? 1 : Long.parseLong(args[0])));
    }

    public static String run(long seed) {
        Exchange.Builder market = Exchange.builder("argentina-2026")
                .seed("backtest")
                .declare(Command.of("underlying").with("symbol", "GGAL")
                        .with("margin_pct", 25).with("volatility_pct", 45))
                .declare(Command.of("account").with("account", "desk").with("agent", "NORTE"))
                .declare(Command.of("account").with("account", "client").with("agent", "SUR"))
                .declare(Command.of("list").with("symbol", CALL).with("kind", "call")
                        .with("underlying", "GGAL").with("strike", 7000).with("expiry", EXPIRY));
        try (Exchange exchange = market.open(START.atTime(11, 0))) {
            Trader desk = exchange.trader("desk");
            Trader client = exchange.trader("client");
            desk.deposit("ARS", pesos(50_000_000));
            client.deposit("ARS", pesos(5_000_000));
            desk.onFill(fill -> hedge(exchange, desk));

            double spot = 7000;
            exchange.enterUnderlyingPrice("GGAL", pesos(spot));
            BigDecimal value = exchange.greeks(CALL).price();
            desk.quote(CALL, 50, value.subtract(BigDecimal.ONE), 50, value.add(BigDecimal.ONE));
            client.marketOrder(Side.BUY, CALL, 50);

            Random random = new Random(seed);
            BigDecimal peakMargin = BigDecimal.ZERO;
            for (LocalDate day = START; !day.isAfter(EXPIRY); day = day.plusDays(1)) {
                for (int hour = 12; hour <= 17 && day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0; hour++) {
                    exchange.advanceTo(day.atTime(hour, 0).minusMinutes(10));
                    spot *= StrictMath.exp(HOURLY_DEVIATION * random.nextGaussian());
                    if (exchange.status(CALL).phase().equals("open") || day.equals(EXPIRY)) { // Not on holidays.
                        exchange.enterUnderlyingPrice("GGAL", pesos(spot));
                        exchange.enterSpot("GGAL", pesos(spot)); // The day's last is its close.
                        hedge(exchange, desk);
                        peakMargin = peakMargin.max(desk.margin("ARS"));
                    }
                }
            }
            // Calls in the money are exercised that evening, and take the hedge's shares with them.
            exchange.advanceTo(EXPIRY.atTime(21, 0));
            BigDecimal result = desk.cash("ARS").add(desk.units("GGAL").multiply(pesos(spot)));
            return "GGAL ends at %s. The desk makes %s, on a margin of up to %s.%ndigest %s"
                    .formatted(pesos(spot), result, peakMargin, exchange.digest());
        }
    }

    /** Holds as many shares as offset the calls' delta. A lot is 100. */
    static void hedge(Exchange exchange, Trader desk) {
        long wanted = Math.round(-100 * desk.position(CALL) * exchange.greeks(CALL).delta().doubleValue());
        desk.tradeUnderlying("GGAL", wanted - desk.units("GGAL").longValueExact());
    }

    static BigDecimal pesos(double price) {
        return new BigDecimal(price).setScale(2, RoundingMode.HALF_UP);
    }
}
