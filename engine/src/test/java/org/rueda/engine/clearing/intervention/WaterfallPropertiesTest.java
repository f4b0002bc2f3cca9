package org.rueda.engine.clearing.intervention;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.market.Account;

/**
 * Random defaults, against a plain reckoning of what each account had and owed. The floor checks after every command
 * that the ledger nets to zero, and that replaying the records gives the same state.
 */
class WaterfallPropertiesTest {
    private static final List<String> ACCOUNTS = List.of("ANA", "CARO", "EVA", "AG1:OWN");
    private static final List<String> LAYERS =
            List.of("agent_collateral", "contribution", "other_contributions", "capital", "uncovered");

    /** What a unit counts for, in cents. AL30 is at 50 less its haircut. */
    private static final Map<String, Long> CENTS = Map.of("ARS", 100L, "USD", 400L, "AL30", 40L, "GUARANTEE", 100L);

    @Test
    void noClientPaysForAnotherAndEachLayerIsEmptiedBeforeTheNext() {
        Set<String> lastLayers = new TreeSet<>();
        for (long seed = 0; seed < 40; seed++) {
            try {
                lastLayers.add(new Story(seed).tell());
            } catch (AssertionError e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
        assertThat(lastLayers).containsAll(LAYERS);
    }

    private static final class Story {
        private final SplittableRandom random;
        private final Floor floor = Floor.plain("settlement.track_payments=true", "fees.equity_premium_pct=0");
        /** Each account's collateral that was paid in, plus its gains, less its losses and payouts, in cents. */
        private final Map<String, Long> equity = new TreeMap<>();

        private final Map<String, Long> fund = new TreeMap<>();

        Story(long seed) {
            random = new SplittableRandom(seed);
        }

        /** Returns the last layer that was reached. */
        String tell() {
            floor.given(
                    "account account=EVA agent=AG1",
                    "agent agent=AG3",
                    "dollar_rate price=4",
                    "spot symbol=AL30 price=50");
            ACCOUNTS.forEach(this::deposit);
            for (String agent : List.of("AG1", "AG2", "AG3", "")) {
                fund.put(agent, 1 + random.nextLong(60_000));
                floor.given("fund agent=" + agent + " amount=" + BigDecimal.valueOf(fund.get(agent), 2));
            }
            floor.at("02-03 11:00");
            // Until it is undone, this keeps the agent overdue whatever the others gain.
            floor.given("adjustment from=EVA to=BETO amount=90000 reason=loss");
            int defaultDay = 3 + random.nextInt(3);
            for (int day = 3; day <= 5; day++) {
                floor.at("02-0" + day + " 11:00");
                for (String account : ACCOUNTS) {
                    gainOrLose(account, day);
                }
                if (day == defaultDay) {
                    floor.given("default agent=AG1");
                }
                endDay(day);
            }
            floor.given("adjustment from=BETO to=EVA amount=90000 reason=undone");
            Invariants.checkRestored(Invariants.load(Invariants.state(floor.engine())), floor.engine());
            return check(floor.send("settle_default agent=AG1"));
        }

        private void deposit(String account) {
            equity.put(account, 0L);
            for (String asset : new TreeSet<>(CENTS.keySet())) {
                long units = random.nextInt(2) * random.nextLong(300);
                if (units > 0) {
                    floor.given("deposit account=%s asset=%s amount=%d".formatted(account, asset, units));
                    equity.merge(account, units * CENTS.get(asset), Long::sum);
                }
                if (units > 0 && Ledger.isCurrency(asset)) {
                    floor.given("payment account=%s currency=%s amount=%d".formatted(account, asset, units));
                }
            }
        }

        /** On the first day by futures. Then the agent may not trade, and makes deposits that it never pays. */
        private void gainOrLose(String account, int day) {
            int gain = random.nextInt(-20, 12);
            if (day == 3) {
                floor.trade(account + " BETO 5 DLR.MAR 100");
                floor.trade("BETO " + account + " 5 DLR.MAR " + (100 + gain));
            } else {
                String sides = gain < 0 ? "from=%s to=BETO" : "from=BETO to=%s";
                floor.send("adjustment reason=any " + sides.replace("%s", account) + " amount=" + Math.abs(gain) * 50);
                floor.given("deposit account=" + account + " asset=ARS amount=" + (1 + random.nextInt(50)));
            }
            equity.merge(account, gain * 50 * 100L, Long::sum);
        }

        /** What falls due to an account and doesn't go into arrears has been paid to it. */
        private void endDay(int day) {
            Map<String, Long> paid = new TreeMap<>();
            for (String account : ACCOUNTS) {
                Floor.only(floor.dues(account), "02-0" + day)
                        .forEach(due -> paid.merge(account, lastFigure(due), Long::sum));
            }
            for (String line : Floor.only(floor.at("02-0" + day + " 22:00"), "ArrearsChanged")) {
                paid.merge(line.split(" ", -1)[1], -lastFigure(line), Long::sum);
            }
            assertThat(ACCOUNTS).as("the agent pays nothing").allMatch(account -> paid.getOrDefault(account, 0L) >= 0);
            paid.forEach((account, cents) -> equity.merge(account, -cents, Long::sum));
        }

        private static long lastFigure(String line) {
            return cents("ARS", new BigDecimal(line.substring(line.lastIndexOf(' ') + 1)));
        }

        private String check(List<String> events) {
            Map<String, Long> drawn = new HashMap<>();
            for (String line : Floor.only(events, "WaterfallStep")) {
                drawn.merge(line.split(" ", -1)[2], lastFigure(line), Long::sum);
            }
            long lacking = 0;
            for (String client : ACCOUNTS.subList(0, 3)) {
                assertThat(left(client)).as("what %s keeps", client).isEqualTo(Math.max(0, equity.get(client)));
                lacking += Math.max(0, -equity.get(client));
            }
            long own = equity.get("AG1:OWN");
            lacking += Math.max(0, -own);
            List<Long> sizes = List.of(
                    Math.max(0, own), fund.get("AG1"), fund.get("AG2") + fund.get("AG3"), fund.get(""), Long.MAX_VALUE);
            String last = "collateral";
            for (int i = 0; i < LAYERS.size(); i++) {
                long expected = Math.min(lacking, sizes.get(i));
                assertThat(drawn.getOrDefault(LAYERS.get(i), 0L))
                        .as(LAYERS.get(i))
                        .isEqualTo(expected);
                last = expected > 0 ? LAYERS.get(i) : last;
                lacking -= expected;
            }
            return last;
        }

        /** Its collateral, and what it is to be paid. */
        private long left(String name) {
            Account account = floor.engine().market().requireAccount(name);
            Map<String, BigDecimal> assets =
                    new TreeMap<>(floor.engine().holdings().of(account));
            floor.engine()
                    .ledger()
                    .of(account)
                    .forEach((due, amount) -> assets.merge(due.asset(), amount, BigDecimal::add));
            return assets.entrySet().stream()
                    .mapToLong(each -> cents(each.getKey(), each.getValue()))
                    .sum();
        }

        private static long cents(String asset, BigDecimal units) {
            return units.multiply(BigDecimal.valueOf(CENTS.get(asset))).longValueExact();
        }
    }
}
