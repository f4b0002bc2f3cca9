package org.rueda.fix;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Stateful;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.Role;

/** Every session that ever logged on. A user who comes back with another role or agent starts a new one. */
final class Sessions implements Stateful {
    private final List<Session> all = new ArrayList<>();
    private final Map<String, Session> byUser = new LinkedHashMap<>();
    private final Int2ObjectHashMap<Session> byLoginNumber = new Int2ObjectHashMap<>();
    private final List<Session> auditors = new ArrayList<>();
    private final Map<String, List<Session>> dropCopies = new HashMap<>();

    Session numbered(int number) {
        return all.get(number);
    }

    /** The present session of each user. */
    Collection<Session> current() {
        return byUser.values();
    }

    List<Session> auditors() {
        return auditors;
    }

    boolean hasDropCopies() {
        return !dropCopies.isEmpty();
    }

    List<Session> dropCopies(String agent) {
        return dropCopies.getOrDefault(agent, List.of());
    }

    @Nullable
    Session ofLoginNumber(int loginNumber) {
        return byLoginNumber.get(loginNumber);
    }

    @Nullable
    Session of(Login login) {
        Session session = byUser.get(login.key());
        return session != null && session.login.equals(login) ? session : null;
    }

    boolean isConnected(String userKey) {
        Session session = byUser.get(userKey);
        return session != null && session.connection != null;
    }

    /** Whether the user's connection has ended, and its logoff is not yet durable. */
    boolean isLeaving(String userKey) {
        Session session = byUser.get(userKey);
        return session != null && session.connection == null && session.isLoggedOn;
    }

    Session open(Login login, int loginNumber) {
        Session session = of(login);
        return session == null ? add(new Session(all.size(), login, loginNumber)) : session;
    }

    private Session add(Session session) {
        all.add(session);
        Session former = byUser.put(session.login.key(), session);
        if (former != null) {
            auditors.remove(former);
            dropCopies.values().forEach(copies -> copies.remove(former));
            byLoginNumber.remove(former.loginNumber);
        }
        if (session.login.role() == Role.AUDITOR) {
            auditors.add(session);
        } else if (session.login.role() == Role.DROP_COPY) {
            dropCopies
                    .computeIfAbsent(session.login.agent(), first -> new ArrayList<>())
                    .add(session);
        } else {
            byLoginNumber.put(session.loginNumber, session);
        }
        return session;
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(all.size());
        for (Session session : all) {
            session.save(out);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int count = in.readInt(); all.size() < count; ) {
            add(Session.load(all.size(), in, version));
        }
    }
}
