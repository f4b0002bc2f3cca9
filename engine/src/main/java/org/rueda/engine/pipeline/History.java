package org.rueda.engine.pipeline;

import java.nio.file.Path;
import org.agrona.DirectBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.journal.Frame;
import org.rueda.journal.store.Digest;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalReader;

/** The start of a journal, folded. No snapshot shortens that, as none has the accounts' flows. */
record History(Engine engine, long records, Digest digest) {
    /** Reads to the end of the transaction that holds a record, or of the journal if that comes first. */
    static History read(Path journal, long record) {
        Engine engine = new Engine();
        engine.flows().keep();
        Digest digest = new Digest();
        long records = 0;
        try (JournalReader reader = JournalReader.open(journal)) {
            while (reader.next() && !(records >= record && Frame.isCommand(reader.buffer(), reader.offset()))) {
                DirectBuffer buffer = reader.buffer();
                int offset = reader.offset();
                records++;
                try {
                    engine.follow(buffer, offset);
                } catch (RuntimeException e) {
                    throw JournalDamagedException.unfit(journal, records, e);
                }
                digest.addAll(buffer.byteArray(), offset, offset + Frame.length(buffer, offset));
            }
        }
        return new History(engine, records, digest);
    }
}
