package org.rueda.fix;

import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Outbound;
import org.rueda.journal.Frame;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.venue.state.Directory;

/** Gives the report in hand to sessions: it is indexed for each, and sent at once to those that can take it. */
final class ReportDelivery {
    final Report report = new Report();
    final Transaction transaction = new Transaction();

    private final Directory directory;
    private final Sessions sessions;
    private final ReportWriter writer;
    private final Outbound body = new Outbound();

    ReportDelivery(Directory directory, Sessions sessions, ReportWriter writer) {
        this.directory = directory;
        this.sessions = sessions;
        this.writer = writer;
        transaction.command.wrap(new byte[Frame.MAX_LENGTH]);
        transaction.match.wrap(new byte[Frame.MAX_LENGTH]);
    }

    /** Starts a report of that record. */
    void about(long number, DirectBuffer buffer, int offset) {
        report.record = number;
        report.matchRecord = number;
        report.figure = 0;
        report.secondFigure = 0;
        report.isForBuyer = false;
        report.hasBand = false;
        report.standing = null;
        report.refusals = null;
        transaction.subject.wrap(buffer, offset, Frame.length(buffer, offset));
    }

    /** Keeps a copy of the subject, for a later report of the same transaction. */
    void keepSubject() {
        transaction.match.putBytes(0, transaction.subject, 0, transaction.subject.capacity());
    }

    /** Every login of the account's agent, the auditors, and the operator's login if it acted for the account. */
    void tellFirm(int loginNumber, int account) {
        String agent = directory.market().account(account).agent().name();
        tellLoginsOf(agent);
        tell(sessions.auditors());
        if (directory.agent(loginNumber).isEmpty()) {
            tell(sessions.ofLoginNumber(loginNumber));
        }
    }

    /** Its drop copies too. */
    void tellLoginsOf(String agent) {
        for (Session session : sessions.current()) {
            if (session.login.role().isOfOneAgent() && session.login.agent().equals(agent)) {
                tell(session);
            }
        }
    }

    /** The session whose message the command was, if any. */
    @Nullable
    Session sender() {
        OriginDecoder origin = transaction.origin();
        return origin.reference() > 0 ? sessions.ofLoginNumber(origin.login()) : null;
    }

    void tellOwner(int loginNumber, int account) {
        tellOwner(sessions.ofLoginNumber(loginNumber), account);
    }

    void tellOwner(@Nullable Session owner, int account) {
        tell(owner);
        tell(sessions.auditors());
        if (sessions.hasDropCopies()) {
            tell(sessions.dropCopies(directory.market().account(account).agent().name()));
        }
    }

    void tell(List<Session> several) {
        for (int i = 0; i < several.size(); i++) {
            tell(several.get(i));
        }
    }

    void tellAgent(int account) {
        for (Session session : sessions.current()) {
            if (directory.reaches(session.login, account)) {
                tell(session);
            }
        }
    }

    void tell(@Nullable Session session) {
        if (session == null) {
            return;
        }
        session.reports.add(report);
        if (!session.isLoggedOn) {
            return;
        }
        report.number = session.nextOut;
        session.nextOut = session.reports.number(report.number);
        Connection connection = session.connection;
        if (connection != null && connection.takesReport(report)) {
            connection.sendReport(writer.write(body, report, transaction, connection.dialect), report);
        }
    }
}
