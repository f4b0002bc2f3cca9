package org.rueda.web.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.risk.limit.Limits;
import org.rueda.replay.Rows;
import org.rueda.replay.report.Report;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.Role;

/**
 * What an agent sees of each report: the rows of its own accounts, with no counterparty. A report that is not named
 * here is closed to agents, so that a new one can't be opened to them by an oversight.
 */
final class AgentRows implements Rows {
    /** Whose rows a report's are. */
    private enum Owner {
        EVERYONE,
        ACCOUNT,
        AGENT,
        EACH_SIDE
    }

    private static final Map<String, Owner> OWNERS = Map.ofEntries(
            Map.entry("prices", Owner.EVERYONE),
            Map.entry("draws", Owner.EVERYONE),
            Map.entry("days", Owner.EVERYONE),
            Map.entry("open-interest", Owner.EVERYONE),
            Map.entry("positions", Owner.ACCOUNT),
            Map.entry("margin", Owner.ACCOUNT),
            Map.entry("assignments", Owner.ACCOUNT),
            Map.entry("cash", Owner.ACCOUNT),
            Map.entry("deliveries", Owner.ACCOUNT),
            Map.entry("collateral", Owner.ACCOUNT),
            Map.entry("calls", Owner.ACCOUNT),
            Map.entry("statement", Owner.ACCOUNT),
            Map.entry("refusals", Owner.AGENT),
            Map.entry("obligations", Owner.AGENT),
            Map.entry("quota", Owner.AGENT),
            Map.entry("trades", Owner.EACH_SIDE));

    private static final Set<String> HOUSES =
            Stream.of(House.values()).map(Rows::word).collect(Collectors.toSet());

    private final Owner owner;
    private final List<String> columns;
    private final Login login;
    private final Set<String> accounts;
    private final Rows shown;

    AgentRows(Report report, Login login, Set<String> accounts, Rows shown) {
        this.owner = requireNonNull(OWNERS.get(report.name()));
        this.columns = report.columns();
        this.login = login;
        this.accounts = accounts;
        this.shown = shown;
    }

    static boolean isOpen(Report report) {
        return OWNERS.containsKey(report.name());
    }

    /** A group's limit adds up linked accounts, which may be at several agents. */
    static boolean showsQuota(Login login, String agent, String name) {
        return login.role() != Role.AGENT || (login.reaches(agent) && !Limits.isOnGroup(name));
    }

    @Override
    public void add(@Nullable Object... cells) {
        boolean isOwn = switch (owner) {
            case EVERYONE -> true;
            case ACCOUNT -> accounts.contains(text(cells, "account"));
            case AGENT -> showsQuota(login, text(cells, "agent"), text(cells, "quota"));
            case EACH_SIDE -> {
                boolean bought = keepIfOwn(cells, "buy_account", "buy_id");
                yield keepIfOwn(cells, "sell_account", "sell_id") || bought;
            }
        };
        if (columns.contains("counterparty") && !HOUSES.contains(text(cells, "counterparty"))) {
            keepIfOwn(cells, "counterparty", "counterparty");
        }
        if (isOwn) {
            shown.add(cells);
        }
    }

    private boolean keepIfOwn(@Nullable Object[] cells, String account, String alongWith) {
        if (accounts.contains(text(cells, account))) {
            return true;
        }
        cells[columns.indexOf(account)] = null;
        cells[columns.indexOf(alongWith)] = null;
        return false;
    }

    private String text(@Nullable Object[] cells, String column) {
        int index = columns.indexOf(column);
        return index < 0 ? "" : Objects.toString(cells[index], "");
    }
}
