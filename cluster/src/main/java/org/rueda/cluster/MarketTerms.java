package org.rueda.cluster;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * What the next leader must know of the market, besides the journal.
 *
 * @param drawKey the source of the draws' secrets, which is in the log and never in a journal
 * @param marketVersion names the market that was last declared in full
 */
record MarketTerms(String drawKey, String marketVersion) {
    static final MarketTerms NONE = new MarketTerms("", "");

    static MarketTerms read(DataInput in) throws IOException {
        return new MarketTerms(in.readUTF(), in.readUTF());
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(drawKey);
        out.writeUTF(marketVersion);
    }
}
