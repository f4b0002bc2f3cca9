package org.rueda.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.venue.NodeRole;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.login.PasswordHash;
import org.rueda.venue.login.Role;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.backend.Commands;

class AdmissionTests {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final Server server = new Server(ANY_PORT);
    private final BlockingQueue<Callback> unanswered = new LinkedBlockingQueue<>();
    private final List<Socket> sockets = new ArrayList<>();

    @Test
    void aCallerWithHalfTheRequestsIsRefusedMoreAndAnotherIsNot(@TempDir Path folder) throws Exception {
        Login broker = new Login("broker", Role.AGENT, "NORTE");
        LoginFile logins = new LoginFile(folder);
        logins.add(broker, PasswordHash.of("long enough", 1));
        WebSettings settings = new WebSettings(ANY_PORT, null, logins, () -> 0, () -> 0, false, line -> {});
        ReadModel unread = new ReadModel(folder, () -> 0, line -> {});
        Tokens tokens = new Tokens(settings, () -> NodeRole.READ_ONLY, new Commands(unread));
        String token = tokens.issue(broker, logins.passwordMarks().get(broker));
        serveWithoutAnswering(new Admission(new Connections(settings), tokens));

        for (int i = 0; i < 250; i++) {
            send("none");
            assertThat(unanswered.poll(20, TimeUnit.SECONDS)).isNotNull();
        }

        String refusal = new String(send("none").getInputStream().readAllBytes(), ISO_8859_1);
        assertThat(refusal).startsWith("HTTP/1.1 429").contains("250 requests in progress", "\"code\":\"busy\"");
        send(token);
        assertThat(unanswered.poll(20, TimeUnit.SECONDS)).isNotNull();
    }

    @AfterEach
    void stop() throws Exception {
        for (Socket socket : sockets) {
            socket.close();
        }
        server.stop();
    }

    private void serveWithoutAnswering(Admission admission) throws Exception {
        admission.setHandler(new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback callback) {
                return unanswered.add(callback);
            }
        });
        server.setHandler(admission);
        server.start();
    }

    private Socket send(String token) throws IOException {
        Socket socket = new Socket(ANY_PORT.getAddress(), server.getURI().getPort());
        sockets.add(socket);
        socket.setSoTimeout(20_000);
        String request = "GET / HTTP/1.1\r\nHost: here\r\nConnection: close\r\nX-Auth-Token: " + token + "\r\n\r\n";
        socket.getOutputStream().write(request.getBytes(ISO_8859_1));
        return socket;
    }
}
