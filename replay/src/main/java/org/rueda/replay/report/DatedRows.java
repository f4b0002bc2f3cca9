package org.rueda.replay.report;

import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Days;
import org.rueda.replay.Rows;

/**
 * Takes a report's rows, and gives each to those who may see it: the market's staff, who see all, or some agents, who
 * see only their own business. A report says of each row whose it is. Its first column is always the date.
 */
public final class DatedRows {
    /** A cell that no agent but one may see. */
    private record Private(Agent owner, @Nullable Object value) {}

    private final Days days;
    private final @Nullable String account;
    private final int accountColumn;
    private final @Nullable Rows staff;
    private final Map<String, Rows> agents;

    private DatedRows(
            Days days, @Nullable String account, int accountColumn, @Nullable Rows staff, Map<String, Rows> agents) {
        this.days = days;
        this.account = account;
        this.accountColumn = accountColumn;
        this.staff = staff;
        this.agents = agents;
    }

    static DatedRows of(Report report, Days days, Selection selection, Rows rows) {
        String agent = selection.agent();
        int accountColumn = report.columns().indexOf("account");
        return agent == null
                ? new DatedRows(days, selection.account(), accountColumn, rows, Map.of())
                : new DatedRows(days, selection.account(), accountColumn, null, Map.of(agent, rows));
    }

    static DatedRows byAgent(Days days, Map<String, Rows> agents) {
        return new DatedRows(days, null, -1, null, agents);
    }

    /** Wraps a cell of a shared row, which is then empty for other agents. */
    static Object onlyFor(Agent owner, @Nullable Object cell) {
        return new Private(owner, cell);
    }

    /** Whether that day's rows are worth working out. */
    boolean wants(int day) {
        return days.contains(day);
    }

    boolean wantsAnyAfter(int day) {
        return days.last() > day;
    }

    boolean wants(Account candidate) {
        return (account == null || account.equals(candidate.name()))
                && (staff != null || agents.containsKey(candidate.agent().name()));
    }

    /** Adds a row that the whole market may see. */
    void addPublic(int day, @Nullable Object... cells) {
        addForStaff(day, cells);
        agents.values().forEach(rows -> give(rows, owner -> false, day, cells));
    }

    /** Adds a row that no agent may see. */
    void addForStaff(int day, @Nullable Object... cells) {
        give(staff, owner -> true, day, cells);
    }

    /** Adds a row of one agent's business; with none, it is for the staff alone. */
    void add(@Nullable Agent owner, int day, @Nullable Object... cells) {
        addForStaff(day, cells);
        if (owner != null) {
            give(agents.get(owner.name()), owner::equals, day, cells);
        }
    }

    /** Adds a row that two agents, or two accounts of one, have a part in. */
    void addShared(Agent one, Agent other, int day, @Nullable Object... cells) {
        add(one, day, cells);
        if (!other.equals(one)) {
            give(agents.get(other.name()), other::equals, day, cells);
        }
    }

    private void give(@Nullable Rows rows, Predicate<Agent> sees, int day, @Nullable Object[] cells) {
        if (rows == null || !wants(day) || (account != null && !account.equals(cells[accountColumn - 1]))) {
            return;
        }
        @Nullable Object[] row = new Object[cells.length + 1];
        row[0] = Canonical.date(day);
        for (int i = 0; i < cells.length; i++) {
            row[i + 1] = cells[i] instanceof Private cell ? (sees.test(cell.owner) ? cell.value : null) : cells[i];
        }
        rows.add(row);
    }
}
