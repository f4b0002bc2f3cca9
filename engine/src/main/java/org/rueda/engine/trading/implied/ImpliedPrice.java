package org.rueda.engine.trading.implied;

/** The best implied price on one side of a series, and the lots that the orders behind it show. */
public record ImpliedPrice(long priceMicros, long lots) {}
