package org.rueda.engine.market;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Style;

/** What a series is listed as, which no later declaration may change. */
record Contract(
        String symbol,
        Kind kind,
        Underlying underlying,
        @Nullable Series future,
        long strikeMicros,
        int expiryDay,
        long lot,
        long quotedPer,
        Currency currency,
        Style style,
        List<Series.Part> legs) {}
