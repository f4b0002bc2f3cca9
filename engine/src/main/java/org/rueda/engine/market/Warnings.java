package org.rueda.engine.market;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.WarnedEncoder;
import org.rueda.journal.record.Warning;
import org.rueda.journal.record.YesNo;

/** Journals what the operator should look at. As with a refusal, a later release may word one better. */
public final class Warnings {
    private static final int MAX_NAMED = 5;

    private final Market market;
    private final Routes routes;

    public Warnings(Market market, Routes routes) {
        this.market = market;
        this.routes = routes;
    }

    /** The first few names, and how many more there are. */
    public static String few(List<String> names) {
        return names.size() <= MAX_NAMED
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MAX_NAMED)) + " and " + (names.size() - MAX_NAMED) + " more";
    }

    /** Accepts the command being decided, with a warning if there is one. A strict command is refused for it. */
    public void accept(YesNo strict, Warning kind, @Nullable String message) {
        if (message != null && strict == YesNo.YES) {
            throw new Refusal(Reason.UNCONFIRMED, message);
        }
        routes.accept();
        warn(kind, message);
    }

    public void warn(Warning kind, @Nullable String message) {
        if (message != null && market.applies(Correction.WARNINGS)) {
            EventLog log = routes.log();
            log.emit(log.begin(new WarnedEncoder()).warning(kind).message(message));
        }
    }
}
