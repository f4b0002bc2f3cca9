package org.rueda.engine.market;

import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.journal.NewerReleaseException;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.ReviseDecoder;

/** Puts revisions of the rules in force. See {@link Correction}. */
public final class Revisions {
    public Revisions(Market market, Routes routes) {
        routes.declaration(
                new ReviseDecoder(),
                Routes.Access.OPERATOR,
                command -> {
                    Refusal.unless(
                            command.origin().login() == Logins.FOLDER,
                            Reason.NOT_ALLOWED,
                            "only a start revises the rules");
                    Refusal.expect(known(command) > market.revision(), "revisions only go forward");
                },
                command -> market.revise(known(command)));
    }

    private static int known(ReviseDecoder command) {
        if (command.revision() > Correction.LATEST_REVISION) {
            throw new NewerReleaseException("revision of the rules", command.revision(), Correction.LATEST_REVISION);
        }
        return command.revision();
    }
}
