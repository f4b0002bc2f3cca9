package org.rueda.cluster;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.cluster.Members.Member;

/** Makes the requests that another node's {@link PeerServer} answers. */
record PeerClient(Member peer, Secret secret) {
    /** A peer may have a segment of its journal to read before it answers. */
    private static final int JOURNAL_MILLIS = 60_000;

    /** A node that does not answer in time is unreachable. */
    static NodeStatus status(Member member) {
        try (Socket socket = new Socket()) {
            connect(socket, member, PeerServer.STATUS).flush();
            return NodeStatus.read(member, PeerServer.input(socket));
        } catch (IOException e) {
            return new NodeStatus(member, Map.of());
        }
    }

    /**
     * Copies what the peer's journal has beyond this one's, and its draw's key.
     *
     * @throws JournalDamagedException if the peer's journal does not begin with this one
     */
    void copyJournal(LoggedJournal journal, BooleanSupplier isStopping) throws IOException {
        String key = "";
        try (Socket socket = new Socket()) {
            SecureChannel channel = request(socket, PeerServer.JOURNAL);
            socket.setSoTimeout(JOURNAL_MILLIS);
            LoggedJournal.Head head = journal.head();
            channel.out().writeLong(head.records());
            channel.out().writeUTF(head.digest());
            channel.out().flush();
            DataInputStream in = channel.in();
            if (!in.readBoolean()) {
                throw journal.diverged("node " + peer.node() + "'s does not begin with its " + head.records()
                        + " records, whose digest is " + head.digest());
            }
            key = in.readUTF();
            for (int length; !isStopping.getAsBoolean() && (length = in.readInt()) > 0; ) {
                journal.copy(new UnsafeBuffer(in.readNBytes(length)), length);
            }
        } finally {
            journal.copied(key);
        }
    }

    LogIndex logIndex() throws IOException {
        try (Socket socket = new Socket()) {
            SecureChannel channel = request(socket, PeerServer.LOG_INDEX);
            channel.out().flush();
            return LogIndex.read(channel.in());
        }
    }

    void propose(List<SharedLogins.Change> changes) throws IOException {
        try (Socket socket = new Socket()) {
            SecureChannel channel = request(socket, PeerServer.LOGIN_CHANGES);
            SharedLogins.Change.writeAll(changes, channel.out());
            channel.out().flush();
            channel.in().readBoolean();
        }
    }

    private SecureChannel request(Socket socket, byte request) throws IOException {
        DataOutputStream out = connect(socket, peer, PeerServer.SECURE);
        SecureChannel channel = SecureChannel.asClient(secret, PeerServer.input(socket), out);
        channel.out().writeByte(request);
        return channel;
    }

    private static DataOutputStream connect(Socket socket, Member member, byte request) throws IOException {
        socket.connect(member.address(0), PeerServer.STATUS_MILLIS);
        socket.setSoTimeout(PeerServer.STATUS_MILLIS);
        socket.setTcpNoDelay(true);
        DataOutputStream out = PeerServer.output(socket);
        out.writeLong(PeerServer.MAGIC);
        out.writeByte(request);
        return out;
    }
}
