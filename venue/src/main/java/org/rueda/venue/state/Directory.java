package org.rueda.venue.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Listings;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Revisions;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.money.Micros;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AcceptedDecoder;
import org.rueda.journal.record.LoginRegisteredDecoder;
import org.rueda.venue.login.Login;

/** The accounts, series and logins that the durable records have declared, kept by the engine's own appliers. */
public final class Directory implements Stateful {
    private final Routes routes = new Routes();
    private final Market market = new Market();
    private final Logins logins = new Logins(market, routes);

    /** The engine's number for each user and agent. */
    private final Map<List<String>, Integer> loginNumbers = new HashMap<>();

    private boolean isDeclaring;

    @SuppressWarnings("CheckReturnValue") // Each enters itself in the routes.
    Directory() {
        Timetable unused = new Timetable(market, new Routes());
        Warnings none = new Warnings(market, routes);
        new Revisions(market, routes);
        new Registry(market, unused, none, day -> {}, routes);
        new Listings(market, unused, logins, none, account -> {}, underlying -> Micros.NONE, routes);
        routes.event(
                new LoginRegisteredDecoder(),
                login -> loginNumbers.put(List.of(login.user(), login.agent()), login.login()));
    }

    void onCommand(DirectBuffer buffer, int offset) {
        int kind = Frame.templateId(buffer, offset);
        isDeclaring = routes.decides(kind);
        routes.beginTransaction(kind, buffer, offset);
    }

    void onEvent(DirectBuffer buffer, int offset) {
        if (isDeclaring || Frame.templateId(buffer, offset) != AcceptedDecoder.TEMPLATE_ID) {
            routes.apply(buffer, offset);
        }
    }

    /** Takes one of the records that an engine keeps its reference data as. */
    void restore(byte[] record) {
        routes.apply(new UnsafeBuffer(record), 0);
    }

    public Market market() {
        return market;
    }

    /** The engine's number for the login, or -1 until it is registered. */
    public int loginNumber(Login login) {
        return loginNumbers.getOrDefault(List.of(login.user(), login.agent()), -1);
    }

    /** Empty for the operator's own files. */
    public String user(int loginNumber) {
        return logins.login(loginNumber).user();
    }

    public boolean reaches(Login login, int account) {
        return login.reaches(market.account(account).agent().name());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(routes.retainedRecords().size());
        for (byte[] record : routes.retainedRecords()) {
            out.writeShort(record.length);
            out.write(record);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            byte[] record = new byte[in.readUnsignedShort()];
            in.readFully(record);
            restore(record);
        }
    }
}
