package org.rueda.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.rueda.cluster.Members;
import org.rueda.cluster.NodeStatus;
import org.rueda.cluster.Secret;
import org.rueda.replay.Rows;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "cluster",
        description = "Sets up and looks at an exchange that runs on several nodes.",
        footer = ClusterCommand.EXAMPLE,
        subcommands = {ClusterCommand.Status.class, ClusterCommand.NewSecret.class})
final class ClusterCommand {
    static final String EXAMPLE = "  rueda cluster status --cluster 10.0.0.1:9100,10.0.0.2:9100,10.0.0.3:9100";

    @Command(
            name = "secret",
            description = "Writes a new secret, for every node's --cluster-secret.",
            footer = "  rueda cluster secret cluster.secret")
    @SuppressWarnings("NullAway.Init")
    static final class NewSecret implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Parameters(paramLabel = "FILE", description = "It must not exist yet.")
        Path file;

        @Override
        public Integer call() throws IOException {
            Secret.create(file);
            spec.commandLine()
                    .getErr()
                    .println("Wrote " + file + ". Copy it privately to each node, and start it with --cluster-secret");
            return Exit.DONE;
        }
    }

    @Command(
            name = "status",
            description = "Shows each node's role, position and digest. Exits with 1 unless a node leads.",
            footer = EXAMPLE)
    @SuppressWarnings("NullAway.Init")
    static final class Status implements Callable<Integer> {
        private static final List<String> COLUMNS =
                List.of("node", "address", "role", "fix", "term", "position", "records", "digest");

        @Spec
        CommandSpec spec;

        @Option(names = "--cluster", required = true, paramLabel = "HOST:PORT,...", description = "As given to serve.")
        String members;

        @Mixin
        FormatOption format;

        @Override
        public Integer call() {
            List<NodeStatus> nodes = NodeStatus.of(Members.parse(members).all());
            format.print(COLUMNS, rows -> nodes.forEach(node -> print(node, rows)));
            PrintWriter err = spec.commandLine().getErr();
            if (nodes.stream().allMatch(node -> node.is(NodeStatus.UNREACHABLE))) {
                err.println("rueda: no node answers; see that they run, and with this --cluster");
            } else if (nodes.stream().noneMatch(node -> node.is(NodeStatus.LEADER))) {
                err.println("rueda: no node leads, so no order is taken; a majority of the nodes must be up");
            } else {
                return Exit.DONE;
            }
            return Exit.FAILED_CHECK;
        }

        private static void print(NodeStatus node, Rows rows) {
            rows.add(
                    node.member().node(),
                    node.member(),
                    node.role(),
                    node.fixAddress(),
                    node.term(),
                    node.position(),
                    node.records(),
                    node.digest());
        }
    }
}
