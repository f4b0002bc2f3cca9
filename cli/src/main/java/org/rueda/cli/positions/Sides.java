package org.rueda.cli.positions;

import org.rueda.input.Row;

/** Gives lots their sign where a column says who bought and who sold. */
final class Sides {
    private long firstPositiveSaleLine;
    private long firstNegativeSaleLine;

    /** Sales may all be positive or all negative. Among both, a minus could as well undo a sale. */
    long signed(Row row, long lots) {
        String side = row.get("side");
        if (lots == 0 || (side == null && lots < 0)) {
            return lots;
        }
        if (side == null) {
            throw row.error("side", "nothing says whether these lots are held or written; put buy or sell");
        }
        if (side.equals("buy")) {
            if (lots < 0) {
                throw row.error("side", "this is a purchase, but its lots are negative; put sell, or drop the minus");
            }
            return lots;
        }
        long otherLine = lots < 0 ? firstPositiveSaleLine : firstNegativeSaleLine;
        if (otherLine > 0) {
            throw row.error("lots", "the sale on line " + otherLine + " has the other sign; give every sale the same");
        }
        if (lots < 0 && firstNegativeSaleLine == 0) {
            firstNegativeSaleLine = row.line();
        } else if (lots > 0 && firstPositiveSaleLine == 0) {
            firstPositiveSaleLine = row.line();
        }
        return -Math.abs(lots);
    }
}
