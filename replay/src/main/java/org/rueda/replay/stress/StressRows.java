package org.rueda.replay.stress;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Warnings;
import org.rueda.journal.record.Reason;
import org.rueda.journal.schema.FieldException;

/** Which rows of a stress test are wanted. A name that is null selects all. */
public record StressRows(
        By by,
        @Nullable String scenario,
        @Nullable String agent,
        @Nullable String account,
        long limit) {
    /** What a row is. */
    public enum By {
        ACCOUNT,
        AGENT,
        POSITION
    }

    public List<String> columns() {
        return by == By.POSITION
                ? List.of("scenario", "agent", "account", "symbol", "lots", "price", "stressed_price", "loss")
                : List.of("scenario", "agent", "account", "loss", "collateral", "uncovered", "net_value");
    }

    boolean wants(Scenario candidate) {
        return scenario == null || scenario.equals(candidate.name());
    }

    boolean wants(Agent candidate) {
        return agent == null || agent.equals(candidate.name());
    }

    boolean wants(Account candidate) {
        return wants(candidate.agent()) && (account == null || account.equals(candidate.name()));
    }

    void check(Market market, List<Scenario> scenarios) {
        Refusal.expect(account == null || by != By.AGENT, "rows by agent can't be of one account");
        if (agent != null && market.agent(agent) == null) {
            throw new Refusal(Reason.INVALID, "there is no agent " + FieldException.quote(agent) + " by then");
        }
        if (account != null && market.account(account) == null) {
            throw new Refusal(Reason.INVALID, "there is no account " + FieldException.quote(account) + " by then");
        }
        if (scenario != null && scenarios.stream().noneMatch(this::wants)) {
            throw new Refusal(
                    Reason.INVALID,
                    "there is no scenario " + FieldException.quote(scenario) + "; there are "
                            + Warnings.few(
                                    scenarios.stream().map(Scenario::name).toList()));
        }
    }
}
