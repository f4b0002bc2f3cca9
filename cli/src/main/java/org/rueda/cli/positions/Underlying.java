package org.rueda.cli.positions;

import java.math.BigDecimal;
import org.rueda.journal.record.OptionList;
import org.rueda.journal.schema.FieldException;

/** What every row of one underlying must agree on, and the line that first said it. */
record Underlying(
        String symbol,
        long spotMicros,
        BigDecimal marginPct,
        OptionList list,
        long quotedPer,
        boolean byScenarios,
        long line) {

    /** What a price is multiplied by to give the amount of a lot. */
    BigDecimal units(long lot) {
        return BigDecimal.valueOf(lot).divide(BigDecimal.valueOf(quotedPer));
    }

    FieldException disagrees(String column, Object is, Object was, long firstLine) {
        return new FieldException(
                column,
                "%s has %s here but %s on line %d; give an underlying the same %s in every row"
                        .formatted(FieldException.quote(symbol), is, was, firstLine, column));
    }
}
