package org.rueda.cli.server;

import java.io.IOException;
import java.net.URI;
import org.agrona.CloseHelper;
import org.rueda.journal.store.JournalReader;
import org.rueda.venue.NodeRole;
import org.rueda.venue.login.Authenticator;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.WebServer;

/** The console and the queries over a journal that is not written to: a copy, or one that another process keeps. */
public final class ReadOnlyServer implements AutoCloseable {
    private final Authenticator authenticator;
    private final ReadModel readModel;
    private final WebServer web;

    public ReadOnlyServer(ServerOptions options) throws IOException {
        JournalReader.open(options.journal).close();
        authenticator =
                new Authenticator(options.logins, () -> options.elapsedNanos.getAsLong() / 1_000_000, options.log);
        readModel = new ReadModel(options.journal, options.marketNanos, options.log);
        try {
            web = new WebServer(options.web(options.log), readModel, authenticator);
        } catch (IOException e) {
            authenticator.close();
            throw e;
        }
        readModel.assume(NodeRole.READ_ONLY);
    }

    public URI url() {
        return web.url();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(readModel, web, authenticator);
    }
}
