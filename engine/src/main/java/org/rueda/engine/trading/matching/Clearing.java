package org.rueda.engine.trading.matching;

import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Series;

/** Where a match goes to become a trade. The books know no more of clearing than this. */
public interface Clearing {
    /** Books a match of two orders in the series itself. */
    void outright(Position buyer, Position seller, long priceMicros, int lots, boolean qualified);

    /** Books one leg of a combination, which moves no price. */
    void leg(Series combination, Position buyer, Position seller, long priceMicros, int lots);

    /** Books a trade that two agents agreed, which moves no price. */
    void negotiated(Position buyer, Position seller, long priceMicros, int lots);
}
