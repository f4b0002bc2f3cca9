package org.rueda.cli;

import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.run.ExchangeClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "clock",
        description = {
            "Shows a running exchange's clock. If it was started with --simulation, sets it ahead or speeds it up.",
            "The password is read from standard input."
        },
        footer = "  rueda clock --to '2026-02-20 15:00:00' --speed 10 --url http://127.0.0.1:8080 --user operator")
@SuppressWarnings("NullAway.Init")
final class ClockCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Option(names = "--to", paramLabel = "TIME", description = "Jumps there. What falls due on the way takes place.")
    @Nullable
    String time;

    @Option(names = "--speed", paramLabel = "N", description = "The market's seconds to a real one, from 0 to 3600.")
    @Nullable
    Integer speed;

    @Option(names = "--url", required = true, paramLabel = "URL", description = "The exchange's HTTP address.")
    URI url;

    @Option(names = "--user", required = true, paramLabel = "USER", description = "An operator, to set it.")
    String user;

    @Option(names = "--trust", paramLabel = "FILE", description = "A certificate to trust for https, in PEM.")
    @Nullable
    Path trust;

    @Override
    public void run() {
        Map<String, String> changes = new HashMap<>();
        if (time != null) {
            changes.put("time", time);
        }
        if (speed != null) {
            changes.put("speed", speed.toString());
        }
        try (ExchangeClient exchange =
                new ExchangeClient(url, trust, spec.commandLine().getErr()::println)) {
            exchange.logIn(user, PasswordPrompt.read());
            spec.commandLine().getOut().println(exchange.clock(changes));
        }
    }
}
