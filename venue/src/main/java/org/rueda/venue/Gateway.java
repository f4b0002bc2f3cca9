package org.rueda.venue;

import java.io.IOException;
import java.util.List;
import org.rueda.journal.RecordHandler;

/**
 * A protocol whose sockets the venue's thread serves. As a {@link RecordHandler} it sees each durable record, just
 * before the venue's state does. Only {@link #wake} is for other threads.
 */
public interface Gateway extends RecordHandler {
    /** Called once, when the gateway has seen every record of the journal. It may offer commands from then on. */
    void open();

    /** Reads the sockets. If none has anything, it sleeps for up to {@code waitMillis}, or until {@link #wake}. */
    void read(long waitMillis) throws IOException;

    void wake();

    /** Whether it has nothing to do until more is read, or more records are durable. */
    boolean isIdle();

    /** For timers. Called every few milliseconds. */
    void tick();

    /** Offers the commands that it has read, up to a share for each client. */
    void offerCommands();

    /** Called before anyone's command is offered, so that the gateway can journal a note ahead of it. */
    void beforeCommand();

    /** Sends what the turn's durable records and the clients' other messages call for. */
    void respond();

    List<SessionStatus> sessions();

    /** Logs a user out, and returns whether it was connected. */
    boolean endSession(String user, String reason);

    /** Logs every client out. */
    void stop(String reason);
}
