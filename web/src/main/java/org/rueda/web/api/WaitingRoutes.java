package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.transfer.Request;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Logins;
import org.rueda.engine.trading.negotiated.Half;
import org.rueda.journal.record.Side;
import org.rueda.journal.schema.FieldType;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Route;

/** The halves and transfers that wait. The agent that must answer one sees its terms and who asks, but no account. */
final class WaitingRoutes {
    private static final int ROWS = 200;
    private static final int MAX_ROWS = 10_000;

    /** Each list has the caller's own first, and is otherwise oldest first. */
    record Waiting(List<ShownHalf> halves, List<ShownTransfer> transfers, boolean truncated) {}

    /**
     * Id, user and account are null for the counterparty.
     *
     * @param user who sent it, and so may cancel it
     */
    record ShownHalf(
            @Nullable String id,
            @Nullable String user,
            String agent,
            @Nullable String account,
            String symbol,
            Side side,
            long lots,
            BigDecimal price,
            String counterparty) {}

    /** User and account are null for the agent that is to accept it, and its name is null for the sender. */
    record ShownTransfer(
            String id,
            @Nullable String user,
            String agent,
            @Nullable String account,
            @Nullable String toAgent,
            String to,
            List<Lots> positions) {}

    /** @param lots negative if written or sold */
    record Lots(String symbol, long lots, long cover) {}

    private final ReadModel readModel;

    WaitingRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(Route.get("/api/waiting", Route.ALL, "The halves and transfers that wait for or from your agent")
                .takes("limit", FieldType.COUNT, "Of each; default " + ROWS + ", at most " + MAX_ROWS)
                .answersLive(Waiting.class, request -> {
                    long limit = request.count("limit", ROWS, MAX_ROWS);
                    return readModel.read(market -> waiting(market, request.login(), limit));
                }));
    }

    private static Waiting waiting(LiveMarket market, Login asker, long limit) {
        List<Half> halves = concerning(
                asker,
                market.engine().negotiations().waiting(),
                half -> half.account().agent(),
                Half::counterparty);
        List<Request> transfers = concerning(
                asker,
                market.engine().transfers().waiting(),
                each -> each.from().agent(),
                each -> each.to().agent());
        return new Waiting(
                halves.stream()
                        .limit(limit)
                        .map(half -> shown(market, asker, half))
                        .toList(),
                transfers.stream()
                        .limit(limit)
                        .map(each -> shown(market, asker, each))
                        .toList(),
                Math.max(halves.size(), transfers.size()) > limit);
    }

    private static <T> List<T> concerning(Login asker, List<T> all, Function<T, Agent> from, Function<T, Agent> to) {
        return all.stream()
                .filter(each -> reaches(asker, from.apply(each)) || reaches(asker, to.apply(each)))
                .sorted(Comparator.comparing(each -> !reaches(asker, from.apply(each))))
                .toList();
    }

    private static ShownHalf shown(LiveMarket market, Login asker, Half half) {
        boolean isOwn = reaches(asker, half.account().agent());
        return new ShownHalf(
                isOwn ? half.id() : null,
                user(market, asker, half.login()),
                half.account().agent().name(),
                isOwn ? half.account().name() : null,
                half.series().symbol(),
                half.side(),
                half.lots(),
                Figures.price(half.priceMicros()),
                half.counterparty().name());
    }

    private static ShownTransfer shown(LiveMarket market, Login asker, Request transfer) {
        Agent receiver = transfer.to().agent();
        return new ShownTransfer(
                transfer.id(),
                user(market, asker, transfer.login()),
                transfer.from().agent().name(),
                reaches(asker, transfer.from().agent()) ? transfer.from().name() : null,
                reaches(asker, receiver) ? receiver.name() : null,
                transfer.to().name(),
                transfer.items().stream()
                        .map(item -> new Lots(item.series().symbol(), item.lots(), item.cover()))
                        .toList());
    }

    /** An agent learns the names of its own users alone. */
    private static @Nullable String user(LiveMarket market, Login asker, int login) {
        Logins.Login sender = market.engine().logins().login(login);
        Agent agent = sender.agent();
        return !asker.role().isOfOneAgent() || (agent != null && reaches(asker, agent)) ? sender.user() : null;
    }

    private static boolean reaches(Login asker, Agent agent) {
        return asker.reaches(agent.name());
    }
}
