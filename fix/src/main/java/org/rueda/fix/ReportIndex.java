package org.rueda.fix;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.venue.memory.RowRing;
import org.rueda.venue.state.OrderView;
import org.rueda.venue.state.PastOrders;

/**
 * Where a session's reports are in the journal. The older ones have sequence numbers, in rising order; the newer ones
 * may be waiting for the next logon to get theirs.
 */
final class ReportIndex {
    static final int LIMIT = 1_000_000;

    private static final int RECORD = 0;
    private static final int FIGURE = 8;
    private static final int NUMBER = 16;
    private static final int SINCE_COMMAND = 20;
    private static final int SECOND_FIGURE = 24;
    private static final int SINCE_MATCH = 28;
    private static final int FLAGS = 30;
    private static final int POSS_RESEND = 31;
    private static final int ROW_BYTES = 32;

    private static final int FOR_BUYER = 1;
    private static final int REVISED = 2;

    /** The figure is then the row of the order among the standings, which keep the report's own. */
    private static final int HAS_STANDING = 4;

    private static final int HAS_BAND = 8;
    private static final int HAS_REFUSALS = 16;

    private final RowRing rows = new RowRing(ROW_BYTES, LIMIT);
    private final PastOrders standings = new PastOrders(LIMIT);
    private long firstWaiting;

    /** Adds a report that waits for its number. */
    void add(Report report) {
        long row = rows.add();
        UnsafeBuffer buffer = rows.buffer(row);
        int at = rows.offset(row);
        buffer.putLong(at + RECORD, report.record);
        OrderView standing = report.standing;
        buffer.putLong(at + FIGURE, standing == null ? report.figure : standings.add(row, standing, report.figure));
        buffer.putInt(at + NUMBER, 0);
        buffer.putInt(at + SINCE_COMMAND, (int) (report.record - report.commandRecord));
        buffer.putInt(at + SECOND_FIGURE, report.secondFigure);
        buffer.putShort(at + SINCE_MATCH, (short) (report.record - report.matchRecord));
        int flags = (report.isForBuyer ? FOR_BUYER : 0)
                | (report.isRevised ? REVISED : 0)
                | (report.hasBand ? HAS_BAND : 0)
                | (report.refusals == null ? 0 : HAS_REFUSALS);
        buffer.putByte(at + FLAGS, (byte) (flags | (standing == null ? 0 : HAS_STANDING)));
        buffer.putByte(at + POSS_RESEND, (byte) 0);
        firstWaiting = Math.max(firstWaiting, rows.first());
    }

    /** Numbers the waiting reports from {@code next} on, and returns the first number left. */
    int number(int next) {
        int number = next;
        for (; firstWaiting < rows.end(); firstWaiting++) {
            rows.buffer(firstWaiting).putInt(rows.offset(firstWaiting) + NUMBER, number++);
        }
        return number;
    }

    /** Up to {@code most} of the reports numbered from {@code from} to {@code to}. */
    List<Report> between(int from, int to, int most) {
        List<Report> reports = new ArrayList<>();
        for (long row = rowOf(from); row < firstWaiting && numberAt(row) <= to && reports.size() < most; row++) {
            reports.add(read(row));
        }
        return reports;
    }

    /** For numbers that start again: forgets what was delivered, and makes the rest wait for new numbers. */
    void restart(int firstUndelivered) {
        long row = rowOf(firstUndelivered);
        waitAgainFrom(row);
        rows.dropBefore(row);
    }

    /** Takes their numbers back from the reports of commands after {@code record}. */
    void waitAgainAfter(long record) {
        long row = firstWaiting;
        while (row > rows.first() && read(row - 1).commandRecord > record) {
            row--;
        }
        waitAgainFrom(row);
    }

    /** Forgets the delivered reports of records before {@code record}. */
    void forget(long record, int firstUndelivered) {
        long row = rows.first();
        long end = rowOf(firstUndelivered);
        while (row < end && rows.buffer(row).getLong(rows.offset(row) + RECORD) < record) {
            row++;
        }
        rows.dropBefore(row);
        standings.forgetBefore(row);
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(firstWaiting);
        rows.save(out);
        standings.save(out);
    }

    void load(DataInput in, int version) throws IOException {
        firstWaiting = in.readLong();
        rows.load(in);
        if (version > 1) {
            standings.load(in);
        }
    }

    private void waitAgainFrom(long from) {
        for (long row = from; row < firstWaiting; row++) {
            rows.buffer(row).putByte(rows.offset(row) + POSS_RESEND, (byte) 1);
        }
        firstWaiting = from;
    }

    /** The first row whose number is at least that. */
    private long rowOf(int number) {
        long low = rows.first();
        long high = firstWaiting;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (numberAt(middle) < number) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int numberAt(long row) {
        return rows.buffer(row).getInt(rows.offset(row) + NUMBER);
    }

    private Report read(long row) {
        UnsafeBuffer buffer = rows.buffer(row);
        int at = rows.offset(row);
        Report report = new Report();
        report.record = buffer.getLong(at + RECORD);
        report.figure = buffer.getLong(at + FIGURE);
        report.number = buffer.getInt(at + NUMBER);
        report.commandRecord = report.record - buffer.getInt(at + SINCE_COMMAND);
        report.secondFigure = buffer.getInt(at + SECOND_FIGURE);
        report.matchRecord = report.record - buffer.getShort(at + SINCE_MATCH);
        int flags = buffer.getByte(at + FLAGS);
        report.isForBuyer = (flags & FOR_BUYER) != 0;
        report.isRevised = (flags & REVISED) != 0;
        report.hasBand = (flags & HAS_BAND) != 0;
        report.refusals = (flags & HAS_REFUSALS) == 0 ? null : new UnsafeBuffer(0, 0); // They are fetched with it.
        if ((flags & HAS_STANDING) != 0) {
            report.standing = standings.read(report.figure);
            report.figure = standings.figure(report.figure);
        }
        report.isPossResend = buffer.getByte(at + POSS_RESEND) == 1;
        return report;
    }
}
