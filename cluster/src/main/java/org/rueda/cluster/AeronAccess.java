package org.rueda.cluster;

import io.aeron.archive.codecs.ArchiveIdRequestDecoder;
import io.aeron.archive.codecs.BoundedReplayRequestDecoder;
import io.aeron.archive.codecs.KeepAliveRequestDecoder;
import io.aeron.archive.codecs.ListRecordingRequestDecoder;
import io.aeron.archive.codecs.RecordingPositionRequestDecoder;
import io.aeron.archive.codecs.ReplayRequestDecoder;
import io.aeron.archive.codecs.StopReplayRequestDecoder;
import io.aeron.security.Authenticator;
import io.aeron.security.CredentialsSupplier;
import io.aeron.security.SessionProxy;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who gets a session with a node's Aeron. Its own parts show a token that never leaves the process. A peer answers a
 * challenge with the cluster's secret, and may then read the archive, and do nothing else.
 */
final class AeronAccess {
    private static final byte[] OWN = {'O'};
    private static final byte[] PEER = {'P'};
    private static final int MAX_PENDING = 1024;
    private static final Set<Integer> READS = Set.of(
            ArchiveIdRequestDecoder.TEMPLATE_ID,
            BoundedReplayRequestDecoder.TEMPLATE_ID,
            KeepAliveRequestDecoder.TEMPLATE_ID,
            ListRecordingRequestDecoder.TEMPLATE_ID,
            RecordingPositionRequestDecoder.TEMPLATE_ID,
            ReplayRequestDecoder.TEMPLATE_ID,
            StopReplayRequestDecoder.TEMPLATE_ID);

    private final Secret secret;
    private final byte[] token = Secret.randomBytes();

    AeronAccess(Secret secret) {
        this.secret = secret;
    }

    CredentialsSupplier ownCredentials() {
        return new Credentials(token);
    }

    CredentialsSupplier peerCredentials() {
        return new Credentials(new byte[0]);
    }

    Authenticator forArchive() {
        return new Gate(true);
    }

    /** Only the leader's own venue adds to the log. */
    Authenticator forConsensus() {
        return new Gate(false);
    }

    static boolean mayAskArchive(int protocol, int request, @Nullable Object type, byte @Nullable [] principal) {
        return Arrays.equals(principal, OWN) || (Arrays.equals(principal, PEER) && READS.contains(request));
    }

    private byte[] answer(byte[] challenge) {
        return secret.derive("archive", challenge);
    }

    private final class Credentials implements CredentialsSupplier {
        private final byte[] shown;

        Credentials(byte[] shown) {
            this.shown = shown;
        }

        @Override
        public byte[] encodedCredentials() {
            return shown;
        }

        @Override
        public byte[] onChallenge(byte[] challenge) {
            return answer(challenge);
        }
    }

    /** A session that is not yet let in. */
    private static final class Pending {
        final byte[] challenge = Secret.randomBytes();
        byte @Nullable [] principal;
    }

    private final class Gate implements Authenticator {
        private final boolean admitsPeers;
        /** A session that is not here is rejected. */
        private final Map<Long, Pending> pending = new LinkedHashMap<>();

        Gate(boolean admitsPeers) {
            this.admitsPeers = admitsPeers;
        }

        @Override
        public void onConnectRequest(long sessionId, byte[] credentials, long nowMillis) {
            Pending session = new Pending();
            session.principal = MessageDigest.isEqual(token, credentials) ? OWN : null;
            if (session.principal != null || admitsPeers) {
                pending.put(sessionId, session);
            }
            if (pending.size() > MAX_PENDING) {
                pending.remove(pending.keySet().iterator().next());
            }
        }

        @Override
        public void onConnectedSession(SessionProxy proxy, long nowMillis) {
            Pending session = pending.get(proxy.sessionId());
            if (session != null && session.principal == null) {
                proxy.challenge(session.challenge);
            } else {
                onChallengedSession(proxy, nowMillis);
            }
        }

        @Override
        public void onChallengeResponse(long sessionId, byte[] credentials, long nowMillis) {
            Pending session = pending.get(sessionId);
            if (session != null && MessageDigest.isEqual(answer(session.challenge), credentials)) {
                session.principal = PEER;
            } else {
                pending.remove(sessionId);
            }
        }

        @Override
        public void onChallengedSession(SessionProxy proxy, long nowMillis) {
            Pending session = pending.get(proxy.sessionId());
            if (session == null) {
                proxy.reject();
            } else if (session.principal != null && proxy.authenticate(session.principal)) {
                pending.remove(proxy.sessionId());
            }
        }
    }
}
