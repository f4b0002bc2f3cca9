package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;

/** Frames and numbers one client's messages. */
final class FixWriter {
    private final Outbound header = new Outbound();
    private final Outbound body = new Outbound();
    private final String user;
    private int nextNumber = 1;

    FixWriter(String user) {
        this.user = user;
    }

    Outbound begin(MsgType type) {
        return body.begin(type);
    }

    void logon(String password, ByteBuffer into) {
        body.begin(MsgType.LOGON).integer(Tags.ENCRYPT_METHOD, 0).integer(Tags.HEART_BT_INT, 600);
        body.flag(Tags.RESET_SEQ_NUM_FLAG, true).text(Tags.PASSWORD, password).letter(Tags.DEFAULT_APPL_VER_ID, '9');
        frame(System.currentTimeMillis(), into);
    }

    /** Over a channel that blocks, until the answer has come. */
    void logOn(SocketChannel channel, String password) throws IOException {
        ByteBuffer logon = ByteBuffer.allocate(512);
        logon(password, logon);
        channel.write(logon.flip());
        for (Answers answers = new Answers(); !answers.next(); ) {
            answers.read(channel);
        }
    }

    /** Adds the message that was last begun. */
    @SuppressWarnings("ByteBufferBackingArray") // The client's buffer is a whole array.
    void frame(long utcMillis, ByteBuffer into) {
        header.begin(body.type()).text(Tags.MSG_TYPE, body.type().code()).integer(Tags.MSG_SEQ_NUM, nextNumber++);
        header.text(Tags.SENDER_COMP_ID, user).timestamp(Tags.SENDING_TIME, utcMillis);
        header.text(Tags.TARGET_COMP_ID, "ROFX");
        into.position(header.frame(Dialect.PRIMARY, body, into.array(), into.position()));
    }
}
