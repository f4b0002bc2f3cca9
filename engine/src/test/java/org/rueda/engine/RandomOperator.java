package org.rueda.engine;

import java.util.List;
import java.util.SplittableRandom;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Underlying;

/** The underlyings' closes, forced closes and corporate actions of a {@link RandomMarket}. */
final class RandomOperator {
    private final RandomMarket market;
    private final SplittableRandom random;

    RandomOperator(RandomMarket market, SplittableRandom random) {
        this.market = market;
        this.random = random;
    }

    /** Mostly today's close, and sometimes one that an expiry has been waiting for. */
    String spot(Engine engine) {
        List<Underlying> awaited = engine.market().underlyings().stream()
                .filter(each -> !engine.prices().awaitedDays(each).isEmpty())
                .toList();
        String price = " price=" + market.orExtreme(85 + random.nextInt(30));
        if (awaited.isEmpty() || random.nextBoolean()) {
            return "spot symbol=" + market.pick(engine.market().underlyings()).symbol() + price;
        }
        Underlying late = market.pick(awaited);
        return "spot symbol=" + late.symbol() + price + " date="
                + Calendar.text(market.pick(engine.prices().awaitedDays(late)));
    }

    String intervention(Engine engine) {
        String share = " symbol=" + market.pick(RandomMarket.SECURITIES);
        String lots = " lots=" + market.pick(List.of("all", "1", "3"));
        return switch (random.nextInt(9)) {
            case 0 -> "force_close symbol=" + market.series(engine).symbol() + lots;
            case 1 -> "force_close" + market.position(engine, p -> p.lots() != 0) + lots;
            case 2 -> "force_exercise symbol=" + market.series(engine).symbol() + lots;
            case 3 -> "close_out account=" + market.account(engine);
            case 4 ->
                "split" + share + " old_shares=" + (1 + random.nextInt(7)) + " new_shares=" + (1 + random.nextInt(7));
            case 5 -> "dividend" + share + " price=" + market.orExtreme(1);
            case 6 -> "coupon_sale" + share + " price=0.75";
            default ->
                "subscription" + share + " ex_price=93 coupon_price=" + market.orExtreme(7) + " starts=" + market.day(2)
                        + " ends=" + market.day(14);
        };
    }
}
