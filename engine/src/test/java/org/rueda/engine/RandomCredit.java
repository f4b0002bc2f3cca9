package org.rueda.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;

/** Credit lines and caps on size for {@link RandomMarket}, in the markets that check credit. */
final class RandomCredit {

    private final SplittableRandom random;
    private final Deque<String> opening = new ArrayDeque<>(List.of(
            "credit agent=AG1 amount=900000",
            "credit agent=AG2 amount=900000",
            "credit account=ANA amount=400000",
            "credit account=CARO amount=30000",
            "credit account=BETO amount=400000",
            "credit account=DANI amount=100000"));

    RandomCredit(long seed) {
        random = new SplittableRandom(seed ^ 0xC4ED17);
    }

    /** A command now and then, and otherwise null. */
    @Nullable
    String next(Engine engine) {
        if (!engine.credit().isOn() || (opening.isEmpty() && random.nextInt(40) > 0)) {
            return null;
        }
        if (!opening.isEmpty()) {
            return opening.remove();
        }
        List<Account> accounts = engine.market().accounts();
        Account account = accounts.get(random.nextInt(accounts.size()));
        String cap = List.of(" lots=150", " order_value=9000", " lots=clear order_value=clear")
                .get(random.nextInt(3));
        return switch (random.nextInt(8)) {
            case 0 -> "credit agent=" + account.agent().name() + " amount=" + 300_000 * random.nextInt(1, 5);
            case 1 -> "limit group=FAMILY" + cap;
            case 2 -> "agent_limit account=" + account.name() + cap;
            default -> "credit account=" + account.name() + " amount=" + 50_000 * random.nextInt(1, 8);
        };
    }
}
