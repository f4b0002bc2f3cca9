package org.rueda.fix;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.rueda.venue.SessionStatus;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.Role;

/** One user's FIX session, which outlives its connections and the server's process. */
final class Session {
    /** In order of first logon, from 0. */
    final int number;

    final Login login;

    /** The engine's number for the login. One that only reads sends no commands, and has none. */
    final int loginNumber;

    final ReportIndex reports = new ReportIndex();

    int nextIn = 1;
    int nextOut = 1;

    /** Every message before this one was taken by the socket, as far as the journal knows. */
    int firstUndelivered = 1;

    /** Whether the journal has its logon and no logoff since. Only then does a report get its number at once. */
    boolean isLoggedOn;

    /** What its mass cancel has come to, until the report of that: the orders ended, or a MassCancelRejectReason. */
    int massCancelled;

    int massCancelRefusal;

    @Nullable
    Connection connection;

    // The rest is ahead of the journal, until SessionJournal writes a progress note.

    /** Every message before this one was taken by the socket. */
    int firstUnflushed = 1;

    /** How many numbers it has used that the journal does not know of. */
    int unjournaled;

    /** How many messages wait for numbers that have yet to be asked for. */
    int toReserve;

    /** How many of its commands have been offered, and are not yet durable. */
    int commandsInFlight;

    /** Whether its logon has been offered, and is not yet durable. */
    boolean isLoggingOn;

    Session(int number, Login login, int loginNumber) {
        this.number = number;
        this.login = login;
        this.loginNumber = loginNumber;
    }

    boolean isReadOnly() {
        return login.role().isReadOnly();
    }

    void forgetMassCancel() {
        massCancelled = 0;
        massCancelRefusal = 0;
    }

    SessionStatus status() {
        String address = connection == null ? "" : connection.address;
        return new SessionStatus(
                login.user(), login.role().label(), login.agent(), connection != null, address, nextIn, nextOut);
    }

    void save(DataOutput out) throws IOException {
        out.writeUTF(login.user());
        out.writeUTF(login.role().name());
        out.writeUTF(login.agent());
        out.writeInt(loginNumber);
        out.writeInt(nextIn);
        out.writeInt(nextOut);
        out.writeInt(firstUndelivered);
        out.writeBoolean(isLoggedOn);
        reports.save(out);
        out.writeInt(massCancelled);
        out.writeInt(massCancelRefusal);
    }

    static Session load(int number, DataInput in, int version) throws IOException {
        Login login = new Login(in.readUTF(), Role.valueOf(in.readUTF()), in.readUTF());
        Session session = new Session(number, login, in.readInt());
        session.nextIn = in.readInt();
        session.nextOut = in.readInt();
        session.firstUndelivered = in.readInt();

        session.isLoggedOn = in.readBoolean();
        session.reports.load(in, version);
        if (version > 1) {
            session.massCancelled = in.readInt();
            session.massCancelRefusal = in.readInt();
        }
        return session;
    }
}
