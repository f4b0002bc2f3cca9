package org.rueda.engine.clearing.transfer;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.entry.TermChecks;
import org.rueda.engine.trading.entry.Waiting;
import org.rueda.journal.record.AcceptTransferDecoder;
import org.rueda.journal.record.CancelTransferDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.TransferDecoder;
import org.rueda.journal.record.TransferEndedDecoder;
import org.rueda.journal.record.TransferEndedEncoder;
import org.rueda.journal.record.TransferRequestedDecoder;
import org.rueda.journal.record.TransferRequestedEncoder;
import org.rueda.journal.record.TransferredEncoder;

/** Moves open lots from one agent's account to another's. An agent's transfer waits for the other to accept it. */
public final class Transfers implements Stateful, Waiting {
    private record Key(Agent receiver, String id) {}

    private record Sent(int login, String id) {}

    private final Market market;
    private final Logins logins;
    private final Positions positions;
    private final TermChecks terms;
    private final TransferChecks checks;
    private final EventLog log;

    /** Oldest first. */
    private final Map<Key, Request> requests = new LinkedHashMap<>();

    private final Map<Sent, Request> bySender = new HashMap<>();

    public Transfers(
            Market market,
            Logins logins,
            Positions positions,
            Books books,
            TermChecks terms,
            TransferChecks checks,
            Routes routes) {
        this.market = market;
        this.logins = logins;
        this.positions = positions;
        this.terms = terms;
        this.checks = checks;
        this.log = routes.log();
        routes.command(new TransferDecoder(), Routes.Access.AGENT, this::transfer);
        routes.command(new AcceptTransferDecoder(), Routes.Access.AGENT, this::accept);
        routes.command(new CancelTransferDecoder(), Routes.Access.AGENT, command -> {
            String id = command.id();
            Refusal.expect(cancel(logins.sender(), Text.of(id)), "no transfer of yours waits under the id " + id);
        });
        routes.event(new TransferRequestedDecoder(), event -> {
            Request request =
                    request(event.login(), event.id(), market.account(event.from()), market.account(event.to()));
            if (request.items().isEmpty()) {
                books.useId(request.login(), Text.of(request.id()), request.from());
            }
            request.items().add(new Request.Item(market.series(event.series()), event.lots(), event.cover()));
        });
        routes.event(new TransferEndedDecoder(), event -> {
            Request ended = requireNonNull(
                    requests.remove(new Key(market.account(event.to()).agent(), event.id())));
            bySender.remove(new Sent(ended.login(), ended.id()));
        });
    }

    /** The transfers that wait, oldest first. */
    public List<Request> waiting() {
        return List.copyOf(requests.values());
    }

    /** The one that waits for that agent under that id, which there must be. */
    public Request waiting(Agent receiver, String id) {
        return requireNonNull(requests.get(new Key(receiver, id)));
    }

    @Override
    public boolean cancel(int login, Text id) {
        Request request = bySender.isEmpty() ? null : bySender.get(new Sent(login, id.toString()));
        if (request != null) {
            end(request, EndReason.CANCELLED);
        }
        return request != null;
    }

    /** A transfer outlives the close, but not a change of its series' terms. */
    @Override
    public void endIn(Predicate<Series> series, EndReason reason) {
        for (Request request : reason == EndReason.EXPIRED ? List.<Request>of() : waiting()) {
            if (request.items().stream().map(Request.Item::series).anyMatch(series)) {
                end(request, reason);
            }
        }
    }

    /** Moves all of an account's lots at once, if it has any, as the operator may. Returns false if it has refused. */
    public boolean moveAll(String id, Account from, Account to) {
        Refusal.unless(!requests.containsKey(new Key(to.agent(), id)), Reason.DUPLICATE_ID, id);
        Request request = new Request(logins.sender(), id, from, to, everything(from));
        // Its collateral moves next, and no client is to be stranded for want of credit.
        boolean passes = submit(request, true, false);
        if (passes && !request.items().isEmpty()) {
            move(request);
        }
        return passes;
    }

    /** Ends the transfers that an agent has asked for or is to accept. */
    public void endAll(Agent agent, EndReason reason) {
        waiting().stream()
                .filter(request ->
                        request.from().belongsTo(agent) || request.to().belongsTo(agent))
                .forEach(request -> end(request, reason));
    }

    public void endDay() {
        waiting().forEach(request -> end(request, EndReason.EXPIRED));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(requests.size());
        for (Request request : requests.values()) {
            out.writeInt(request.login());
            out.writeUTF(request.id());
            out.writeInt(request.from().number());
            out.writeInt(request.to().number());
            out.writeInt(request.items().size());
            for (Request.Item item : request.items()) {
                out.writeInt(item.series().number());
                out.writeLong(item.lots());
                out.writeLong(item.cover());
            }
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            Request request =
                    request(in.readInt(), in.readUTF(), market.account(in.readInt()), market.account(in.readInt()));
            for (int items = in.readInt(); items > 0; items--) {
                request.items().add(new Request.Item(market.series(in.readInt()), in.readLong(), in.readLong()));
            }
        }
    }

    private void transfer(TransferDecoder command) {
        String id = command.id();
        Account from = logins.requireAccount(command.account());
        Account to = market.requireAccount(command.to());
        boolean isOperators = logins.agent() == null;
        Refusal.expect(!from.equals(to), "the lots are in that account already");
        Refusal.expect(
                !from.isUndistributed() && !to.isUndistributed(), "undistributed accounts take no part in a transfer");
        Refusal.expect(
                isOperators || !to.belongsTo(from.agent()), to.name() + " is the agent's own account; use correct");
        Refusal.unless(!requests.containsKey(new Key(to.agent(), id)), Reason.DUPLICATE_ID, id);
        Request request = new Request(logins.sender(), id, from, to, items(from, command.symbol(), command.lots()));
        if (submit(request, isOperators, true) && isOperators) {
            move(request);
        }
    }

    /** Returns false if it has refused. */
    private boolean submit(Request request, boolean isOperators, boolean checksCredit) {
        checks.checkMovable(request);
        if (!terms.isNewId(request.login(), Text.of(request.id()), request.from())
                || !checks.passesLimits(request, true, isOperators, checksCredit)) {
            return false;
        }
        request.items()
                .forEach(item -> log.emit(log.begin(new TransferRequestedEncoder())
                        .login(request.login())
                        .from(request.from().number())
                        .to(request.to().number())
                        .series(item.series().number())
                        .lots(item.lots())
                        .cover(item.cover())
                        .id(request.id())));
        return true;
    }

    private List<Request.Item> everything(Account from) {
        return positions.of(from).stream()
                .filter(position -> position.lots() != 0 || position.deposit() != 0)
                .map(position -> new Request.Item(position.series(), position.lots(), position.deposit()))
                .toList();
    }

    private List<Request.Item> items(Account from, String symbol, long lots) {
        boolean everything = lots == TransferDecoder.lotsNullValue();
        Refusal.expect(symbol.isEmpty() == everything, "give both symbol and lots, or neither to move everything");
        if (everything) {
            List<Request.Item> all = everything(from);
            Refusal.expect(!all.isEmpty(), from.name() + " has no open lots");
            return all;
        }
        Position position = positions.of(from, market.requireSeries(symbol));
        long open = Math.abs(position.lots());
        Refusal.expect(lots >= 1 && lots <= open, "lots must be from 1 to the " + open + " that are open");
        return List.of(new Request.Item(
                position.series(), Long.signum(position.lots()) * lots, Math.min(lots, position.covered())));
    }

    private void accept(AcceptTransferDecoder command) {
        String id = command.id();
        String agent = command.agent();
        List<Request> found = (logins.agent() == null && agent.isEmpty()
                        ? market.agents()
                        : List.of(logins.requireAgent(agent)))
                .stream()
                        .map(receiver -> requests.get(new Key(receiver, id)))
                        .filter(Objects::nonNull)
                        .toList();
        Refusal.expect(!found.isEmpty(), "no transfer waits under the id " + id);
        Refusal.expect(found.size() == 1, "transfers to several agents have that id, so name the agent");
        Request request = found.get(0);
        checks.checkMovable(request);
        // The sender's limits are not the receiver's business.
        Refusal.expect(
                log.quietly(() -> checks.passesLimits(request, true, false)),
                "the account that gives the lots would break a limit");
        if (checks.passesLimits(request, false, true)) {
            move(request);
        }
    }

    private void move(Request request) {
        end(request, EndReason.NULL_VAL);
        request.items()
                .forEach(item -> log.emit(log.begin(new TransferredEncoder())
                        .from(request.from().number())
                        .to(request.to().number())
                        .series(item.series().number())
                        .lots(item.lots())
                        .cover(item.cover())
                        .id(request.id())));
    }

    private void end(Request request, EndReason reason) {
        log.emit(log.begin(new TransferEndedEncoder())
                .from(request.from().number())
                .to(request.to().number())
                .reason(reason)
                .id(request.id()));
    }

    private Request request(int login, String id, Account from, Account to) {
        Request request = requests.computeIfAbsent(
                new Key(to.agent(), id), key -> new Request(login, id, from, to, new ArrayList<>()));
        bySender.put(new Sent(login, id), request);
        return request;
    }
}
