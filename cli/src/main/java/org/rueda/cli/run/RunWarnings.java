package org.rueda.cli.run;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.rueda.engine.money.Micros;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.SpotSource;
import org.rueda.journal.record.WarnedDecoder;

/** What a run's summary says beyond its counts: the engine's warnings, and closes that no trade of their day set. */
final class RunWarnings {
    private static final int MAX_SHOWN = 20;

    /** The line of each warning's first row, or 0 where the timetable gave it. One that returns daily is told once. */
    private final Map<String, Long> shown = new LinkedHashMap<>();

    private final ClosePricedDecoder close = new ClosePricedDecoder();
    private long unshown;
    private long closes;
    private long theoretical;
    private long stale;
    private long outliers;

    void onEvent(DirectBuffer buffer, int offset, long line) {
        int kind = Frame.templateId(buffer, offset);
        if (kind == WarnedDecoder.TEMPLATE_ID) {
            String message = Frame.read(new WarnedDecoder(), buffer, offset).message();
            if (shown.size() < MAX_SHOWN || shown.containsKey(message)) {
                shown.putIfAbsent(message, line);
            } else {
                unshown++;
            }
        } else if (kind == ClosePricedDecoder.TEMPLATE_ID) {
            Frame.read(close, buffer, offset);
            closes++;
            outliers += close.outlier() != Micros.NONE ? 1 : 0;
            theoretical += close.source() == CloseSource.THEORETICAL ? 1 : 0;
            stale += close.source() == CloseSource.CARRIED || close.spot() != SpotSource.TODAY ? 1 : 0;
        }
    }

    void print(PrintWriter out) {
        if (theoretical + stale > 0) {
            out.printf(
                    Locale.ROOT,
                    "Of %,d closes, %,d theoretical and %,d on a stale or missing price; `rueda report prices`"
                            + " flags them.%n",
                    closes,
                    theoretical,
                    stale);
        }
        if (outliers > 0) {
            out.printf(
                    Locale.ROOT,
                    "%,d %s not credible; `rueda report prices` has the flag outlier.%n",
                    outliers,
                    outliers == 1 ? "close from trades was" : "closes from trades were");
        }
        shown.forEach((message, line) -> out.println("Warning" + (line == 0 ? "" : ", line " + line) + ": " + message));
        if (unshown > 0) {
            out.printf(Locale.ROOT, "%,d more warnings are in `rueda report warnings --all`.%n", unshown);
        }
    }
}
