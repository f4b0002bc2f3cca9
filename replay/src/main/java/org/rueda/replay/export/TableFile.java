package org.rueda.replay.export;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A table on its way to a file. It is whole only once it is finished; closing just lets go of the file. */
interface TableFile extends Closeable {
    void add(@Nullable Cell[] cells) throws IOException;

    void finish() throws IOException;
}
