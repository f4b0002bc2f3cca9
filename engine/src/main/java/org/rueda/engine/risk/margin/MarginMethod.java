package org.rueda.engine.risk.margin;

import java.util.List;
import java.util.Map;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Family;

/** A way to work out margin. */
@FunctionalInterface
public interface MarginMethod {
    /** The charge on one account's open positions in one underlying and currency, at the latest prices. */
    Charge charge(Map<Family, List<Position>> families);
}
