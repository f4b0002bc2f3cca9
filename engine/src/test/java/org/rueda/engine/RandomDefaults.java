package org.rueda.engine;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.journal.record.Currency;

/** The payments and defaults of a {@link RandomMarket}. Agents mostly pay, and a default is soon seen through. */
final class RandomDefaults {
    private final SplittableRandom random;
    private int ids;

    RandomDefaults(long seed) {
        random = new SplittableRandom(seed + 1);
    }

    /** A command, or mostly null. */
    @Nullable
    String next(Engine engine) {
        Agent agent = pick(engine.market().agents());
        Restrictions restrictions = engine.restrictions();
        if (restrictions.isInDefault(agent)) {
            return random.nextBoolean() ? inDefault(engine, agent) : null;
        }
        int roll = random.nextInt(600);
        if (roll < 4) {
            return "fund agent=%s currency=%s amount=%d"
                    .formatted(pick(List.of("", agent.name())), pick(Ledger.CURRENCIES), random.nextInt(-900, 9000));
        }
        if (roll < (restrictions.isOverdue(agent) ? 30 : 5)) {
            return "default agent=" + agent.name();
        }
        return roll < (restrictions.isOverdue(agent) ? 300 : 60) ? payment(engine, agent) : null;
    }

    private @Nullable String inDefault(Engine engine, Agent agent) {
        Account account = pick(agent.accounts());
        List<Position> open = agent.accounts().stream()
                .flatMap(each -> engine.positions().of(each).stream())
                .filter(position -> position.lots() != 0)
                .toList();
        Position any = open.isEmpty() ? null : pick(open);
        return switch (random.nextInt(10)) {
            case 0 -> "close_out agent=" + agent.name() + " percent=" + random.nextInt(200);
            case 1 ->
                "account account=MOVED" + ++ids % 3 + " agent="
                        + pick(engine.market().agents()).name();
            case 2 -> "transfer_client id=m" + ++ids + " account=" + account.name() + " to=MOVED" + random.nextInt(3);
            case 3, 4, 5, 6 ->
                any == null
                        ? "settle_default agent=" + agent.name()
                        : "force_close lots=all account=" + any.account().name() + " symbol="
                                + any.series().symbol();
            case 7, 8 -> payment(engine, agent);
            default -> "default active=no agent=" + agent.name();
        };
    }

    private @Nullable String payment(Engine engine, Agent agent) {
        Currency currency = pick(Ledger.CURRENCIES);
        BigDecimal owed = engine.restrictions()
                .overdue(agent, currency)
                .add(engine.payments().dueToday(currency).get(agent.number()));
        if (owed.signum() == 0) {
            return null;
        }
        String payment = "payment agent=" + agent.name() + " currency=" + currency;
        return random.nextInt(4) > 0
                ? payment + " amount=" + Decimals.text(owed.min(BigDecimal.valueOf(Decimals.MAX_MONEY)))
                : payment + " amount=77.77 account="
                        + pick(List.of("", pick(agent.accounts()).name()));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
