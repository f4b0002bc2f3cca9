package org.rueda.cli;

import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.Days;
import org.rueda.replay.Moment;
import org.rueda.replay.OrderTrace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "trace",
        description = "Tells an order's whole life, and why each step happened.",
        footer = "  rueda trace b1 --journal journal")
@SuppressWarnings("NullAway.Init")
final class TraceCommand implements Runnable {
    @Parameters(
            paramLabel = "ORDER",
            description = "Its id, or its number as '#42'. Or a negotiated half's or a transfer's id.")
    String order;

    @Option(
            names = "--date",
            paramLabel = "DATE",
            description = "The day it was entered, if the id was used on several.")
    @Nullable
    String date;

    @Mixin
    HistoryOptions history;

    @Mixin
    FormatOption format;

    @Override
    public void run() {
        Days entered = date == null ? Days.ALL : HistoryOptions.day(date);
        Moment moment = history.moment();
        format.print(OrderTrace.COLUMNS, rows -> {
            if (!OrderTrace.write(history.journal, order, entered, moment, rows)) {
                throw new InputException("the journal has no order " + FieldException.quote(order)
                        + (date == null ? "" : " on " + date) + ". `rueda events --type NewOrder` lists them");
            }
        });
    }
}
