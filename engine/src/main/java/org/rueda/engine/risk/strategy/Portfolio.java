package org.rueda.engine.risk.strategy;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.journal.record.OptionList;

/**
 * The legs that may be grouped together: those of one account, underlying, currency and lot size.
 *
 * @param legs in any order, with prices up to 10^9 and up to 10^9 lots each
 * @param marginPct the underlying's, from 0 to 1,000 with up to four decimals
 * @param unitsPerLot the lot over the units that a price is quoted for
 */
public record Portfolio(List<Leg> legs, BigDecimal marginPct, OptionList list, BigDecimal unitsPerLot) {}
