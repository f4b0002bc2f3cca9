package org.rueda.cluster;

import java.nio.file.Path;
import org.agrona.DirectBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Logins;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ClockDecoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.record.RevealDecoder;
import org.rueda.journal.store.JournalReader;

/** Walks a journal that is ahead of the log, and finds in it the commands of each entry. */
final class DecidedBatches implements AutoCloseable {
    private static final int AFTER_TIME = Frame.BODY_OFFSET + OriginDecoder.timeEncodingOffset() + Long.BYTES;

    private final JournalReader reader;
    private final ClockDecoder clock = new ClockDecoder();

    /** Starts after so many records. */
    DecidedBatches(Path directory, long records) {
        reader = JournalReader.open(directory);
        reader.seek(records + 1);
    }

    long records() {
        return reader.records();
    }

    /**
     * Passes one batch, which must hold the entry's commands from {@code offset} on, and the timetable's steps.
     *
     * @return the offset of the first command that it does not hold, or -1 if it holds a command that is not due
     */
    int pass(Entry entry, int offset) {
        int next = offset;
        // A bare Clock is a step of the timetable if events follow it, and else came from the log.
        boolean isAfterBareClock = false;
        do {
            if (!reader.next()) {
                return -1;
            }
            DirectBuffer record = reader.buffer();
            int at = reader.offset();
            boolean isCommand = Frame.isCommand(record, at);
            if (isAfterBareClock && isCommand) {
                next = afterClock(entry, next);
            }
            isAfterBareClock = isBareClock(record, at);
            if (isCommand && !isAfterBareClock && Frame.templateId(record, at) != RevealDecoder.TEMPLATE_ID) {
                next = isNext(entry, next, record, at) ? next + Frame.length(record, at) : -1;
            }
        } while (!reader.endsBatch());
        return isAfterBareClock ? afterClock(entry, next) : next;
    }

    private int afterClock(Entry entry, int offset) {
        return offset >= 0 && offset < entry.length() && isBareClock(entry.buffer(), offset)
                ? offset + Frame.length(entry.buffer(), offset)
                : -1;
    }

    private boolean isBareClock(DirectBuffer buffer, int offset) {
        return Frame.templateId(buffer, offset) == ClockDecoder.TEMPLATE_ID
                && Engine.login(buffer, offset) == Logins.OPERATOR
                && Frame.read(clock, buffer, offset).origin().reference() == 0
                && clock.idLength() == 0;
    }

    /** Deciding a command may have moved its time forward, and changes nothing else in it. */
    private static boolean isNext(Entry entry, int offset, DirectBuffer record, int at) {
        DirectBuffer commands = entry.buffer();
        int length = Frame.length(record, at);
        boolean isSame = offset >= 0
                && offset < entry.length()
                && Frame.length(commands, offset) == length
                && Frame.templateId(commands, offset) == Frame.templateId(record, at);
        for (int i = AFTER_TIME; isSame && i < length; i++) {
            isSame = commands.getByte(offset + i) == record.getByte(at + i);
        }
        return isSame;
    }

    @Override
    public void close() {
        reader.close();
    }
}
