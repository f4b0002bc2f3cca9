package org.rueda.engine.trading.book;

/** A place in the ring that a level and its orders form. With the level in it, no step has to test for an end. */
abstract sealed class Link permits Level, Order {
    Link ahead = this;
    Link behind = this;
}
