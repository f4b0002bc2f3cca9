package org.rueda.engine.pipeline;

import java.util.List;
import org.agrona.MutableDirectBuffer;
import org.rueda.engine.clearing.ledger.NetFlows;
import org.rueda.engine.core.Engine;
import org.rueda.journal.RecordHandler;

/** An engine that runs on its caller's thread, in memory or on a journal. One thread at a time may use it. */
public interface Embedded extends AutoCloseable {
    /** To be read only. Throws once it has halted or is closed. */
    Engine engine();

    /** What the market's definition gave cause to warn of. */
    List<String> warnings();

    /** Takes the framed command at the start of the buffer. Its records are handed over by the end of a drain. */
    void offer(MutableDirectBuffer command, RecordHandler handler);

    void drain(RecordHandler handler);

    /** How many records have been handed over, those before the opening included. */
    long records();

    String digest();

    /** Counted from the first record. */
    NetFlows flows();

    @Override
    void close();
}
