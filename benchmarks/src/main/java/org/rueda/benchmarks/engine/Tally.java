package org.rueda.benchmarks.engine;

import org.agrona.DirectBuffer;
import org.rueda.engine.core.RefusalText;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.TradedDecoder;

/** Counts the lots in the records that it is handed. A refusal means that work was skipped, and fails the run. */
public final class Tally implements RecordHandler {
    private final TradedDecoder traded = new TradedDecoder();
    private long lots;

    public long lots() {
        return lots;
    }

    @Override
    public void onRecord(long number, DirectBuffer buffer, int offset) {
        int templateId = Frame.templateId(buffer, offset);
        if (templateId == TradedDecoder.TEMPLATE_ID) {
            lots += Frame.read(traded, buffer, offset).lots();
        } else if (templateId == RefusedDecoder.TEMPLATE_ID) {
            throw new IllegalStateException(
                    "a command was refused: " + RefusalText.of(Frame.read(new RefusedDecoder(), buffer, offset)));
        }
    }
}
