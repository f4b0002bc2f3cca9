package org.rueda.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rueda.journal.Frame;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.journal.record.AcceptedDecoder;
import org.rueda.journal.record.CheckpointDecoder;
import org.rueda.journal.store.JournalReader;

/** Finds the checkpoints in a journal, by the records' kinds alone. */
public final class JournaledCheckpoints {
    private JournaledCheckpoints() {}

    /** The first so many that cover more records than {@code records}. */
    public static List<Checkpoint> after(Path journal, long records, int most, Moment until) {
        List<Checkpoint> found = new ArrayList<>();
        try (JournalReader reader = JournalReader.open(journal)) {
            reader.seek(records + 1);
            Checkpoint sent = null;
            while (found.size() < most
                    && reader.next()
                    && !until.precedes(reader.records(), reader.buffer(), reader.offset())) {
                int kind = Frame.templateId(reader.buffer(), reader.offset());
                if (sent != null && kind == AcceptedDecoder.TEMPLATE_ID && sent.records() > records) {
                    found.add(sent);
                }
                sent = kind == CheckpointDecoder.TEMPLATE_ID
                        ? Checkpoint.of(Frame.read(new CheckpointDecoder(), reader.buffer(), reader.offset()))
                        : null;
            }
        }
        return found;
    }
}
