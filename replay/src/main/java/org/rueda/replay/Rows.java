package org.rueda.replay;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Micros;
import org.rueda.journal.schema.Canonical;

/** Takes a table row by row. A cell is null for none, a {@link Number} for a figure, or else text. */
@FunctionalInterface
public interface Rows {
    void add(@Nullable Object... cells);

    static @Nullable BigDecimal price(long micros) {
        return micros == Micros.NONE ? null : new BigDecimal(Canonical.price(micros));
    }

    /** A journaled amount, with its cents. */
    static BigDecimal money(String amount) {
        BigDecimal exact = new BigDecimal(amount);
        return exact.setScale(Math.max(2, exact.scale()));
    }

    /** An enum's value as users write it. */
    static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
