package org.rueda.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.rueda.journal.schema.FieldException;
import org.rueda.venue.login.Authenticator;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.api.FeedSocket;
import org.rueda.web.api.OpenApi;
import org.rueda.web.api.RuedaApi;
import org.rueda.web.api.Watches;
import org.rueda.web.backend.Commands;
import org.rueda.web.backend.HistoryQueries;
import org.rueda.web.primary.PrimaryApi;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Json;
import org.rueda.web.route.Route;

/**
 * Primary's API, Rueda's own, and the console. It serves alike beside a leader, a follower or a copy of a journal, as
 * the read model's role says.
 */
public final class WebServer implements AutoCloseable {
    private static final int BACKLOG = 1024;

    /** Accepting pauses this far past the limit, until those that make way have been closed. */
    private static final int CONNECTIONS_AHEAD = 100;

    private static final Duration IDLE = Duration.ofSeconds(60);
    private static final long PRIMARY_PAUSE_MILLIS = 1;
    private static final long FEED_PAUSE_MILLIS = 1;
    private static final long CONSOLE_PAUSE_MILLIS = 100;

    private final WebSettings settings;

    private final WebSocketFeed primary;
    private final WebSocketFeed console;
    private final WebSocketFeed feed;
    private final Javalin javalin;

    /** Listens at once. The read model and the authenticator stay the caller's to close. */
    public WebServer(WebSettings settings, ReadModel readModel, Authenticator authenticator) throws IOException {
        this.settings = settings;

        Commands commands = new Commands(readModel);
        Tokens tokens = new Tokens(settings, readModel::role, commands);
        HistoryQueries history = new HistoryQueries(readModel);
        PrimaryApi primaryApi = new PrimaryApi(readModel, commands, history, settings.asPrimary());
        List<Route> routes = new ArrayList<>(new LoginRoutes(authenticator, tokens, commands, settings.log()).routes());
        routes.addAll(RuedaApi.routes(readModel, commands, history, this::webSockets));
        routes.addAll(primaryApi.routes());
        routes.add(OpenApi.route(routes));
        primary = new WebSocketFeed(readModel, tokens, settings.log(), PRIMARY_PAUSE_MILLIS, primaryApi::connect);
        console = new WebSocketFeed(
                readModel,
                tokens,
                settings.log(),
                CONSOLE_PAUSE_MILLIS,
                new Watches(readModel, routes, settings.log())::connect);
        feed = new WebSocketFeed(
                readModel, tokens, settings.log(), FEED_PAUSE_MILLIS, sender -> new FeedSocket(readModel, sender));
        javalin = Javalin.create(config -> {
            configure(config, tokens);
            mount(config.routes, routes, tokens);
        });
        try {
            javalin.start();
        } catch (JavalinException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            String where = settings.address().getAddress().getHostAddress() + " port "
                    + settings.address().getPort();
            throw new HttpPortException(where + ": " + cause.getMessage(), e);
        }
        primary.start();
        console.start();
        feed.start();
    }

    /** Where the console is, with a final slash. */
    public URI url() {
        InetAddress bound = settings.address().getAddress();
        String host = (bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound).getHostAddress();
        String scheme = settings.tls() == null ? "http://" : "https://";
        return URI.create(scheme + (host.contains(":") ? "[" + host + "]" : host) + ":" + javalin.port() + "/");
    }

    private long webSockets() {
        return (long) primary.size() + console.size() + feed.size();
    }

    private void configure(JavalinConfig config, Tokens tokens) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.router.treatMultipleSlashesAsSingleSlash = true; // Primary.Net asks for //rest/.
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        config.staticFiles.add(files -> {
            files.directory = "/org/rueda/web/console";
            files.headers = Map.of("Cache-Control", "no-store");
        });
        QueuedThreadPool threads = new QueuedThreadPool(Admission.THREADS, 2);
        threads.setName("rueda-http");
        threads.setDaemon(true);
        config.jetty.threadPool = threads;
        Connections connections = new Connections(settings);
        config.jetty.addConnector((server, http) -> connector(server, http, connections));
        config.jetty.modifyServer(server -> {
            server.setErrorHandler(new JsonErrors());
            server.setHandler(new Admission(connections, tokens));
        });
        config.jetty.modifyWebSocketServletFactory(sockets -> {
            sockets.setMaxTextMessageSize(Json.MAX_BYTES);
            sockets.setMaxBinaryMessageSize(Json.MAX_BYTES);
            sockets.setIdleTimeout(IDLE);
        });
    }

    private ServerConnector connector(Server server, HttpConfiguration http, Connections connections) {
        // curl sends an account such as Muñoz in a path as it is typed.
        http.setUriCompliance(UriCompliance.LEGACY.with("rueda", UriCompliance.Violation.ILLEGAL_PATH_CHARACTERS));
        ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http)) {
            @Override
            protected void onEndPointOpened(EndPoint socket) {
                super.onEndPointOpened(socket);
                connections.opened(socket);
            }

            @Override
            protected void onEndPointClosed(EndPoint socket) {
                connections.closed(socket);
                super.onEndPointClosed(socket);
            }
        };
        connector.addBean(new NetworkConnectionLimit(Connections.LIMIT + CONNECTIONS_AHEAD, connector));
        connector.setAcceptQueueSize(BACKLOG);
        if (settings.tls() != null) {
            SslContextFactory.Server tls = new SslContextFactory.Server();
            tls.setSslContext(settings.tls());
            // Whether the certificate fits the name is the client's to judge.
            http.addCustomizer(new SecureRequestCustomizer(false));
            connector.addFirstConnectionFactory(new SslConnectionFactory(tls, "HTTP/1.1"));
        }
        connector.setHost(settings.address().getAddress().getHostAddress());
        connector.setPort(settings.address().getPort());
        connector.setIdleTimeout(IDLE.toMillis() / 2);
        return connector;
    }

    private void mount(RoutesConfig router, List<Route> routes, Tokens tokens) {
        RequestFilter filter = new RequestFilter(tokens, settings.elapsedNanos());
        router.before(RequestFilter::protect);
        for (Route route : routes) {
            router.addHttpHandler(route.method(), route.path(), context -> filter.serve(route, context));
        }
        router.wsBeforeUpgrade(context -> {
            RequestFilter.protect(context);
            tokens.require(WebSocketFeed.token(context::header));
        });
        router.ws("/", primary::configure);
        router.ws(Watches.PATH, console::configure);
        router.ws(FeedSocket.PATH, feed::configure);
        router.exception(
                Exception.class, (e, context) -> RequestFilter.refuse(HttpError.of(e, settings.log()), context));
        router.exception(HttpResponseException.class, (e, context) -> {
            String what = context.req().getMethod() + " " + FieldException.quote(context.path());
            RequestFilter.refuse(
                    new HttpError(e.getStatus(), "no_route", "Ruta invalida: " + what + " is not in " + OpenApi.PATH),
                    context);
        });
    }

    @Override
    public void close() {
        primary.close();
        console.close();
        feed.close();
        javalin.stop();
    }
}
