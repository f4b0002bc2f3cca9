package org.rueda.benchmarks.flow;

import org.rueda.benchmarks.harness.Setup;

/**
 * A run of commands that any engine can take. The first ones fill the book and are not timed. Orders are numbered from
 * 1 as they are entered, every command names a live one, and no account ever meets an order of its own.
 */
public final class Flow {
    /** What a command does. */
    public enum Action {
        /** Enters an order that rests. */
        LIMIT,
        /** Enters an order whose unfilled lots are cancelled. */
        IMMEDIATE,
        CANCEL,
        /** Gives an order a new price. */
        MOVE
    }

    private static final Action[] ACTIONS = Action.values();
    private static final int WIDTH = 5;

    private final int[] cells;
    private final int accounts;
    private final int series;
    private int size;
    private int firstTimed;
    private long tradedLots;

    Flow(int capacity, int accounts, int series) {
        this.cells = new int[Math.multiplyExact(capacity, WIDTH)];
        this.accounts = accounts;
        this.series = series;
    }

    /** The flow that a trial's parameters ask for. They give the same one in every JVM. */
    public static Flow of(Setup setup) {
        Shape shape = Shape.of(setup);
        return switch (setup.text("mix", "moving")) {
            case "moving" -> MovingMix.flow(shape);
            case "drifting" -> DriftingMix.flow(shape);
            default -> throw new IllegalArgumentException("mix must be moving or drifting");
        };
    }

    public int size() {
        return size;
    }

    public int firstTimed() {
        return firstTimed;
    }

    public int timed() {
        return size - firstTimed;
    }

    public int accounts() {
        return accounts;
    }

    public int series() {
        return series;
    }

    public Action action(int command) {
        return ACTIONS[cells[command * WIDTH] & 3];
    }

    public boolean buys(int command) {
        return (cells[command * WIDTH] & 4) != 0;
    }

    public int series(int command) {
        return cells[command * WIDTH] >>> 3;
    }

    public int order(int command) {
        return cells[command * WIDTH + 1];
    }

    public int account(int command) {
        return cells[command * WIDTH + 2];
    }

    public int priceTicks(int command) {
        return cells[command * WIDTH + 3];
    }

    /** The lots that the order was entered with. */
    public int lots(int command) {
        return cells[command * WIDTH + 4];
    }

    /** Returns the lots that an engine traded over the whole flow, if a plain book traded as many. */
    public long requireTraded(long lots) {
        if (lots != tradedLots) {
            throw new IllegalStateException(lots + " lots were traded, where a plain book trades " + tradedLots);
        }
        return lots;
    }

    @SuppressWarnings("EnumOrdinal") // The cells never leave this class.
    void add(Action action, PlainBooks.Order order) {
        int at = size++ * WIDTH;
        cells[at] = order.series << 3 | (order.buys ? 4 : 0) | action.ordinal();
        cells[at + 1] = order.number;
        cells[at + 2] = order.account;
        cells[at + 3] = order.priceTicks;
        cells[at + 4] = order.lots;
    }

    void startTiming() {
        firstTimed = size;
    }

    void traded(int lots) {
        tradedLots += lots;
    }
}
