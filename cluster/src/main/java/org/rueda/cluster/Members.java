package org.rueda.cluster;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A cluster's nodes, in the order that numbers them from 0. */
public record Members(List<Member> all) {
    /** How many ports a node may use, from its own up. */
    public static final int PORTS = 100;

    private static final int MAX_NODES = 9;
    private static final int MAX_FIRST_PORT = 65_536 - PORTS;
    private static final Pattern ADDRESS = Pattern.compile("([\\w.-]{1,253}|\\[[0-9a-fA-F:]{2,39}]):(\\d{1,5})");

    /** A node. Its first port, for TCP, answers questions about it; the others are Aeron's, for UDP. */
    public record Member(int node, String host, int port) {
        static final int CONSENSUS = 1;
        static final int LOG = 2;
        static final int CATCH_UP = 3;
        static final int ARCHIVE = 4;

        /** The first of those that are taken as needed, as for a copy of the log. */
        static final int PASSING = 10;

        InetSocketAddress address(int portOffset) {
            return new InetSocketAddress(host, port + portOffset);
        }

        String endpoint(int portOffset) {
            return host + ":" + (port + portOffset);
        }

        @Override
        public String toString() {
            return endpoint(0);
        }
    }

    /** Reads {@code HOST:PORT,HOST:PORT,…}, or throws a {@link ClusterException}. */
    public static Members parse(String text) {
        String[] addresses = text.split(",", -1);
        if (addresses.length > MAX_NODES) {
            throw new ClusterException("--cluster names " + addresses.length + " nodes; the most is " + MAX_NODES);
        }
        List<Member> all = new ArrayList<>();
        for (String address : addresses) {
            Matcher parts = ADDRESS.matcher(address.strip());
            int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
            if (port < 1 || port > MAX_FIRST_PORT) {
                throw new ClusterException(
                        "--cluster: node " + all.size() + " must be HOST:PORT, with a port from 1 to " + MAX_FIRST_PORT
                                + ", as in 10.0.0.1:9100,10.0.0.2:9100,10.0.0.3:9100");
            }
            Member member = new Member(all.size(), parts.group(1), port);
            InetAddress host = resolve(member);
            for (Member other : all) {
                if (Math.abs(other.port() - port) < PORTS && resolve(other).equals(host)) {
                    throw new ClusterException("--cluster: " + other + " and " + member + " share a host, so their"
                            + " ports must be at least " + PORTS + " apart");
                }
            }
            all.add(member);
        }
        return new Members(List.copyOf(all));
    }

    /** The node with that number, or a {@link ClusterException}. */
    public Member member(int node) {
        if (node < 0 || node >= all.size()) {
            throw new ClusterException("--node must be from 0 to " + (all.size() - 1) + ", its place in --cluster");
        }
        return all.get(node);
    }

    int majority() {
        return all.size() / 2 + 1;
    }

    private static InetAddress resolve(Member member) {
        try {
            InetAddress host = InetAddress.getByName(member.host());
            if (host.isAnyLocalAddress() || host.isMulticastAddress()) {
                throw new ClusterException("--cluster: " + member + " is not the address of one machine");
            }
            return host;
        } catch (UnknownHostException e) {
            throw new ClusterException("--cluster: the host " + member.host() + " is not known", e);
        }
    }

    @Override
    public String toString() {
        return all.stream().map(Member::toString).collect(Collectors.joining(","));
    }
}
