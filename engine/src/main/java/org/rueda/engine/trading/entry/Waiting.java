package org.rueda.engine.trading.entry;

import java.util.function.Predicate;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Series;
import org.rueda.journal.record.EndReason;

/** Requests other than orders that wait under an id, and end as orders do. */
public interface Waiting {
    /** Ends the login's request with that id, and returns whether there was one. */
    boolean cancel(int login, Text id);

    /** Ends the requests in series that have closed, or whose terms are about to change. */
    void endIn(Predicate<Series> series, EndReason reason);
}
