package org.rueda.cluster;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.agrona.CloseHelper;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.cluster.Members.Member;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.Frame;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.JournalReader;

/** Both ends of a node's first port, where it is asked for its status, or by a new node for its journal. */
final class Inquiries implements AutoCloseable {
    /** "RUEDACLU" */
    private static final long MAGIC = 0x5255_4544_4143_4C55L;

    private static final byte STATUS = 'S';
    private static final byte JOURNAL = 'J';
    private static final int STATUS_MILLIS = 2_000;
    private static final int JOURNAL_MILLIS = 60_000;
    private static final int MAX_ASKERS = 32;

    private final ServerSocket listener = new ServerSocket();
    private final Path directory;
    private final Supplier<NodeStatus> status;
    private final Semaphore places = new Semaphore(MAX_ASKERS);
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "rueda-inquiries");
        thread.setDaemon(true);
        return thread;
    });

    private Inquiries(Member self, Path directory, Supplier<NodeStatus> status) throws IOException {
        this.directory = directory;
        this.status = status;
        try {
            listener.setReuseAddress(true);
            listener.bind(self.address(0));
        } catch (IOException e) {
            listener.close();
            throw e;
        }
        threads.execute(this::accept);
    }

    /** Also tries the ports that Aeron will want, some of them not until an election. */
    static Inquiries open(Member self, Path directory, Supplier<NodeStatus> status) throws IOException {
        int offset = Member.ARCHIVE;
        try {
            for (; offset > 0; offset--) {
                new DatagramSocket(self.address(offset)).close();
            }
            return new Inquiries(self, directory, status);
        } catch (BindException e) {
            throw new ClusterException(
                    "node " + self.node() + " cannot listen on " + self.endpoint(offset) + ": " + e.getMessage()
                            + "; see that --node names this machine in --cluster, and that its ports are free",
                    e);
        }
    }

    /** A node that does not answer in time is unreachable. */
    static NodeStatus status(Member member) {
        try (Socket socket = new Socket()) {
            ask(socket, member, STATUS, STATUS_MILLIS).flush();
            return NodeStatus.read(member, input(socket));
        } catch (IOException e) {
            return new NodeStatus(member, Map.of());
        }
    }

    /**
     * Copies what another node's journal has beyond this one's, and its draw's key.
     *
     * @return false if the other journal does not begin with this one
     */
    static boolean copyJournal(Member from, LoggedJournal journal, BooleanSupplier isStopping) throws IOException {
        String key = "";
        try (Socket socket = new Socket()) {
            DataOutputStream out = ask(socket, from, JOURNAL, JOURNAL_MILLIS);
            out.writeLong(journal.head().records());
            out.writeUTF(journal.head().digest());
            out.flush();
            DataInputStream in = input(socket);
            if (!in.readBoolean()) {
                return false;
            }
            key = in.readUTF();
            for (int length; !isStopping.getAsBoolean() && (length = in.readInt()) > 0; ) {
                byte[] batch = in.readNBytes(length);
                if (in.readInt() != checksum(batch, batch.length)) {
                    throw new IOException("a batch was damaged on its way");
                }
                journal.copy(new UnsafeBuffer(batch), length);
            }
            return true;
        } finally {
            journal.copied(key);
        }
    }

    private static DataOutputStream ask(Socket socket, Member member, byte question, int millis) throws IOException {
        socket.connect(member.address(0), STATUS_MILLIS);
        socket.setSoTimeout(millis);
        DataOutputStream out = output(socket);
        out.writeLong(MAGIC);
        out.writeByte(question);
        return out;
    }

    private void accept() {
        while (!listener.isClosed()) {
            places.acquireUninterruptibly();
            try {
                Socket socket = listener.accept();
                threads.execute(() -> answer(socket));
            } catch (IOException | RejectedExecutionException e) {
                places.release();
            }
        }
    }

    @SuppressWarnings("EmptyCatch")
    private void answer(Socket socket) {
        try (socket) {
            socket.setSoTimeout(STATUS_MILLIS);
            DataInputStream in = input(socket);
            DataOutputStream out = output(socket);
            byte question = in.readLong() == MAGIC ? in.readByte() : 0;
            if (question == STATUS) {
                status.get().write(out);
            } else if (question == JOURNAL) {
                sendJournal(in.readLong(), in.readUTF(), out);
            }
            out.flush();
        } catch (IOException | JournalException e) {
            // The asker sees the answer cut short, and asks again.
        } finally {
            places.release();
        }
    }

    private void sendJournal(long held, String digest, DataOutputStream out) throws IOException {
        long last = Objects.requireNonNullElse(status.get().records(), 0L);
        try (JournalReader reader = JournalReader.open(directory)) {
            reader.seek(held + 1);
            boolean isExtended = reader.records() == held && reader.digest().equals(digest);
            out.writeBoolean(isExtended);
            if (!isExtended) {
                return;
            }
            out.writeUTF(Replica.storedKey(directory));
            ExpandableArrayBuffer batch = new ExpandableArrayBuffer();
            for (int length = 0; reader.records() < last && reader.next(); ) {
                int recordLength = Frame.length(reader.buffer(), reader.offset());
                batch.putBytes(length, reader.buffer(), reader.offset(), recordLength);
                length += recordLength;
                if (reader.endsBatch()) {
                    out.writeInt(length);
                    out.write(batch.byteArray(), 0, length);
                    out.writeInt(checksum(batch.byteArray(), length));
                    length = 0;
                }
            }
            out.writeInt(0);
        }
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    private static DataInputStream input(Socket socket) throws IOException {
        return new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    private static DataOutputStream output(Socket socket) throws IOException {
        return new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    }

    @Override
    public void close() {
        CloseHelper.quietClose(listener);
        threads.shutdown();
    }
}
