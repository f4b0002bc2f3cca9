package org.rueda.replay.report;

import java.util.List;
import org.rueda.replay.Replay;

/** Each account's day in sentences, for its owner. One day's lines are held until it ends. */
final class StatementReport implements Report {
    @Override
    public String name() {
        return "statement";
    }

    @Override
    public String description() {
        return "an account's day in plain words, for its owner; see --account";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "account", "section", "amount", "asset", "due", "detail");
    }

    @Override
    public Timing timing() {
        return Timing.FROM_THE_EVE;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        Statements statements = new Statements(replay, rows);
        statements.listenToTrading();
        statements.listenToExercise();
        statements.listenToCorporateActions();
        statements.listenToMoney();
        DayEnds.listen(replay, rows, statements::close);
        replay.atEnd(statements::printRest);
    }
}
