package org.rueda.cli.run;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.collections.LongArrayQueue;
import org.rueda.engine.core.RefusalText;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.ClockDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.RevealDecoder;
import org.rueda.journal.record.TradedDecoder;

/** Counts what a run's rows came to, with its warnings and the line of the first refusal of each kind. */
final class Tally implements RecordHandler {
    private static final class Refusals {
        final String first;
        long count;

        Refusals(String first) {
            this.first = first;
        }
    }

    private final LongArrayQueue linesInFlight = new LongArrayQueue();
    private final Map<Reason, Refusals> refusals = new EnumMap<>(Reason.class);
    private final RefusedDecoder refused = new RefusedDecoder();
    private final RunWarnings warnings = new RunWarnings();
    private final DayCounts day = new DayCounts();
    private boolean inRow;
    private long line;
    private long rows;
    private long trades;

    void sent(long rowLine, DirectBuffer command) {
        rows++;
        if (!isTimetables(Frame.templateId(command, 0))) {
            linesInFlight.addLong(rowLine);
        }
    }

    @Override
    public void onRecord(long number, DirectBuffer buffer, int offset) {
        int templateId = Frame.templateId(buffer, offset);
        if (templateId == TradedDecoder.TEMPLATE_ID) {
            trades++;
        } else if (templateId == RefusedDecoder.TEMPLATE_ID) {
            countRefusal(Frame.read(refused, buffer, offset).reason());
        } else if (Frame.isCommand(buffer, offset)) {
            inRow = !isTimetables(templateId);
            line = inRow ? linesInFlight.pollLong() : line;
        } else {
            warnings.onEvent(buffer, offset, inRow ? line : 0);
            day.onEvent(buffer, offset);
        }
    }

    void print(PrintWriter out) {
        long total = refusals.values().stream().mapToLong(kind -> kind.count).sum();
        out.printf(
                Locale.ROOT,
                "Ran %s: %s, %s refused.%n",
                counted(rows, "row"),
                counted(trades, "trade"),
                total == 0 ? "none" : String.format(Locale.ROOT, "%,d", total));
        refusals.values().stream()
                .sorted(Comparator.comparingLong(kind -> -kind.count))
                .forEach(kind -> out.printf(Locale.ROOT, "%,9d like %s%n", kind.count, kind.first));
        day.print(out);
        warnings.print(out);
    }

    private void countRefusal(Reason reason) {
        Refusals kind = refusals.get(reason);
        if (kind == null) {
            kind = new Refusals("line " + line + ": " + RefusalText.of(refused));
            refusals.put(reason, kind);
        }
        kind.count++;
    }

    /** The pipeline puts these among the rows. A row's own clock can't be told from them, and is never refused. */
    private static boolean isTimetables(int templateId) {
        return templateId == ClockDecoder.TEMPLATE_ID || templateId == RevealDecoder.TEMPLATE_ID;
    }

    private static String counted(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
