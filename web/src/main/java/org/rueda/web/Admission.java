package org.rueda.web;

import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.rueda.venue.login.Login;
import org.rueda.web.route.HttpError;

/**
 * Keeps one caller from holding every thread, as it could by not reading its answers. A caller is a user, or an address
 * if it has no token. It also tells {@link Connections} which of them are in use.
 */
final class Admission extends Handler.Wrapper {
    static final int THREADS = 500;

    private static final int SHARE = THREADS / 2;

    private final Places requests = new Places(THREADS, SHARE);
    private final Connections connections;
    private final Tokens tokens;

    Admission(Connections connections, Tokens tokens) {
        this.connections = connections;
        this.tokens = tokens;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        Login login = tokens.find(request.getHeaders().get(Tokens.HEADER));
        String caller = login == null ? Request.getRemoteAddr(request) : "user " + login.key();
        if (!requests.take(caller)) {
            String cause = "A user or an address may have " + SHARE + " requests in progress; try again shortly";
            JsonErrors.send(HttpError.busy(cause), response, callback);
            return true;
        }
        EndPoint socket = socketOf(request);
        connections.busy(socket);
        Request.addCompletionListener(request, failure -> {
            requests.release(caller);
            if (response.getStatus() != HttpStatus.SWITCHING_PROTOCOLS_101) {
                connections.idle(socket);
            }
        });
        return super.handle(request, response, callback);
    }

    private static EndPoint socketOf(Request request) {
        EndPoint end = request.getConnectionMetaData().getConnection().getEndPoint();
        return end instanceof EndPoint.Wrapper tls ? tls.unwrap() : end;
    }
}
