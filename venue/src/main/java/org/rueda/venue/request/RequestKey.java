package org.rueda.venue.request;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * What makes a command act once, however often it is sent.
 *
 * @param key of the sender's idempotency key
 * @param request of all that the sender asked for
 * @param id the id that the exchange chose for the request, which a repeat must be told; otherwise empty
 */
public record RequestKey(Digest key, Digest request, String id) {
    /** Throws {@link KeyReusedException} unless a later request with this key asks for the same. */
    public void requireSame(RequestKey later) {
        if (!request.equals(later.request)) {
            throw new KeyReusedException();
        }
    }

    static RequestKey read(DataInput in) throws IOException {
        return new RequestKey(Digest.read(in), Digest.read(in), in.readUTF());
    }

    void write(DataOutput out) throws IOException {
        key.write(out);
        request.write(out);
        out.writeUTF(id);
    }
}
