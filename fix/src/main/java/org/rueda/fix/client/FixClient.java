package org.rueda.fix.client;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.agrona.CloseHelper;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Framing;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;

/** Logs on with new sequence numbers and then sends and reads, blocking. It asks for no resend, and gives none. */
public final class FixClient implements AutoCloseable {
    private static final int HEARTBEAT_SECONDS = 30;
    private static final int TIMEOUT_MILLIS = 2 * HEARTBEAT_SECONDS * 1000;

    private final Socket socket = new Socket();
    private final String user;
    private final String exchange;
    private final Outbound header = new Outbound();
    private final Outbound body = new Outbound();
    private final Inbound message = new Inbound();
    private final byte[] sending = new byte[Outbound.MAX_BODY];
    private final byte[] bytes = new byte[2 * Outbound.MAX_BODY];
    private int start;
    private int end;
    private int nextNumber = 1;

    public FixClient(InetSocketAddress address, String exchange, String user, String password) throws IOException {
        this.user = user;
        this.exchange = exchange;
        try {
            socket.connect(address, TIMEOUT_MILLIS);
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(TIMEOUT_MILLIS);
            Outbound logon = begin(MsgType.LOGON).integer(Tags.ENCRYPT_METHOD, 0);
            logon.integer(Tags.HEART_BT_INT, HEARTBEAT_SECONDS).flag(Tags.RESET_SEQ_NUM_FLAG, true);
            logon.text(Tags.PASSWORD, password).letter(Tags.DEFAULT_APPL_VER_ID, '9');
            send();
            receive();
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    public Outbound begin(MsgType type) {
        return body.begin(type);
    }

    /** Begins a limit order for the day. */
    public Outbound order(long id, String account, String symbol, boolean buys, long lots, long priceMicros) {
        begin(MsgType.NEW_ORDER).integer(Tags.CL_ORD_ID, id).text(Tags.ACCOUNT, account);
        body.text(Tags.SYMBOL, symbol).letter(Tags.SIDE, buys ? '1' : '2').integer(Tags.ORDER_QTY, lots);
        body.letter(Tags.ORD_TYPE, '2').micros(Tags.PRICE, priceMicros);
        return body.timestamp(Tags.TRANSACT_TIME, System.currentTimeMillis());
    }

    /** Sends the message that was begun. */
    public void send() throws IOException {
        header.begin(body.type()).text(Tags.MSG_TYPE, body.type().code()).integer(Tags.MSG_SEQ_NUM, nextNumber++);
        header.text(Tags.SENDER_COMP_ID, user).timestamp(Tags.SENDING_TIME, System.currentTimeMillis());
        int length = header.text(Tags.TARGET_COMP_ID, exchange).frame(Dialect.PRIMARY, body, sending, 0);
        socket.getOutputStream().write(sending, 0, length);
    }

    /** The next message, which is good until the one after. A Logout is thrown. */
    public Inbound receive() throws IOException {
        int length;
        while ((length = Framing.scan(bytes, start, end, bytes.length)) == Framing.PARTIAL) {
            System.arraycopy(bytes, start, bytes, 0, end - start);
            end -= start;
            start = 0;
            int count = socket.getInputStream().read(bytes, end, bytes.length - end);
            if (count < 0) {
                throw new EOFException("the exchange closed the connection");
            }
            end += count;
        }
        if (length < 0) {
            throw new IOException("the exchange sent a garbled message");
        }
        message.read(bytes, start, length);
        start += length;
        if (message.type() == MsgType.LOGOUT) {
            throw new EOFException(message.text(Tags.TEXT));
        }
        return message;
    }

    /** Reads up to the first answer to the request with that ClOrdID. */
    public Inbound answerTo(long id) throws IOException {
        Inbound answer = receive();
        while (answer.integer(Tags.CL_ORD_ID) != id) {
            answer = receive();
        }
        return answer;
    }

    @Override
    public void close() {
        CloseHelper.quietClose(socket);
    }
}
