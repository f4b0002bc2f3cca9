package org.rueda.cli.server;

import java.io.IOException;
import java.net.URI;
import org.agrona.CloseHelper;
import org.rueda.journal.store.JournalReader;
import org.rueda.venue.login.Authenticator;
import org.rueda.web.WebServer;

/** The console and the queries over a journal that is not written to: a copy, or one that another process keeps. */
public final class ReadOnlyServer implements AutoCloseable {
    private final Authenticator authenticator;
    private final WebServer web;

    public ReadOnlyServer(ServerOptions options) throws IOException {
        JournalReader.open(options.journal).close();
        authenticator =
                new Authenticator(options.logins, () -> options.elapsedNanos.getAsLong() / 1_000_000, options.log);
        try {
            web = new WebServer(options.web(options.log), authenticator);
        } catch (IOException e) {
            authenticator.close();
            throw e;
        }
        web.onlyRead();
    }

    public URI url() {
        return web.url();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(web, authenticator);
    }
}
