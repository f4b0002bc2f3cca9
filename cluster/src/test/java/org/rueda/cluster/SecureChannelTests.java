package org.rueda.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A channel between two threads, over pipes that the test can read and alter. */
@Timeout(60)
class SecureChannelTests {
    private static final String TEXT = "the draw's key";
    private static final int HANDSHAKE_BYTES = 64;

    @TempDir
    Path folder;

    private final ByteArrayOutputStream seen = new ByteArrayOutputStream();

    @Test
    void whatIsSentArrivesAndCannotBeReadOnItsWay() throws IOException {
        assertThat(send(TEXT.repeat(10_000), -1)).isEqualTo(TEXT.repeat(10_000));
        assertThat(seen.toString(ISO_8859_1)).doesNotContain(TEXT);
    }

    @Test
    void anAlteredByteIsNoticed() {
        assertThatThrownBy(() -> send(TEXT, HANDSHAKE_BYTES - 1)).hasMessageContaining("does not have the cluster's");
        assertThatThrownBy(() -> send(TEXT, HANDSHAKE_BYTES)).hasMessageContaining("altered on its way");
        assertThatThrownBy(() -> send(TEXT, HANDSHAKE_BYTES + 30)).hasMessageContaining("altered on its way");
    }

    /** Returns what the server reads, if the client's byte number {@code altered} is changed on its way. */
    private String send(String text, int altered) throws IOException {
        Secret secret = Secret.create(folder.resolve("secret" + altered));
        seen.reset();
        PipedInputStream fromClient = new PipedInputStream(1 << 20);
        PipedInputStream fromServer = new PipedInputStream();
        OutputStream wire = new FilterOutputStream(new PipedOutputStream(fromClient)) {
            @Override
            public void write(int value) throws IOException {
                out.write(seen.size() == altered ? value ^ 1 : value);
                seen.write(value);
            }
        };
        try (DataOutputStream toClient = new DataOutputStream(new PipedOutputStream(fromServer))) {
            FutureTask<Void> client = new FutureTask<>(() -> {
                DataOutputStream out = SecureChannel.asClient(
                                secret, new DataInputStream(fromServer), new DataOutputStream(wire))
                        .out();
                out.write(text.getBytes(UTF_8));
                out.flush();
                return null;
            });
            new Thread(client).start();
            SecureChannel server = SecureChannel.asServer(secret, new DataInputStream(fromClient), toClient);
            return new String(server.in().readNBytes(text.length()), UTF_8);
        }
    }
}
