package org.rueda.venue.state;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import org.agrona.DirectBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Listings;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.ReferenceData;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Revisions;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.money.Micros;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AcceptedDecoder;
import org.rueda.venue.login.Login;

/** The accounts, series and logins that the durable records have declared, kept by the engine's own appliers. */
public final class Directory implements Stateful {
    private final Routes routes = new Routes();
    private final Market market = new Market();
    private final Logins logins = new Logins(market, routes);

    private final ReferenceData referenceData = new ReferenceData(market, logins);

    private boolean isDeclaring;

    @SuppressWarnings("CheckReturnValue") // Each enters itself in the routes.
    Directory() {
        Timetable unused = new Timetable(market, new Routes());
        Warnings none = new Warnings(market, routes);
        new Revisions(market, routes);
        new Registry(market, unused, none, day -> {}, routes);
        new Listings(market, unused, logins, none, account -> {}, underlying -> Micros.NONE, routes);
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

    /** Takes the reference data of an engine. */
    void copyFrom(Engine engine) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        engine.referenceData().save(new DataOutputStream(bytes));
        referenceData.load(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), referenceData.version());
    }

    public Market market() {
        return market;
    }

    /** The engine's number for the login, or -1 until it is registered. */
    public int loginNumber(Login login) {
        return logins.numberOf(login.user(), login.agent());
    }

    /** Empty for the operator's own files. */
    public String user(int loginNumber) {
        return logins.login(loginNumber).user();
    }

    /** The name of the agent that a login acts for; empty for the operator's. */
    public String agent(int loginNumber) {
        Agent agent = loginNumber > 0 ? logins.login(loginNumber).agent() : null;
        return agent == null ? "" : agent.name();
    }

    public boolean reaches(Login login, int account) {
        return login.reaches(market.account(account).agent().name());
    }

    @Override
    public int version() {
        return referenceData.version();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        referenceData.save(out);
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        referenceData.load(in, version);
    }
}
