package org.rueda.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.rueda.engine.pipeline.MarketRefusedException;
import org.rueda.engine.pipeline.folder.MarketFolder;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.input.Spelling;
import org.rueda.replay.output.RowWriter;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.login.PasswordHash;
import org.rueda.venue.login.Role;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code rueda user}: the logins of a market. A running server sees a change at the next logon. */
@Command(
        name = "user",
        description = "Adds, lists, changes and removes the logins of a market.",
        footer = "  rueda user add market broker1 --agent NORTE",
        subcommands = {
            UserCommand.Add.class,
            UserCommand.Password.class,
            UserCommand.Remove.class,
            UserCommand.ListAll.class
        })
final class UserCommand {

    private UserCommand() {}

    @Command(
            name = "add",
            description = "Adds a login. Its password is read from standard input.",
            footer = "  rueda user add market broker1 --agent NORTE < password.txt")
    @SuppressWarnings("NullAway.Init")
    static final class Add implements Runnable {
        static final class Reach {
            @Option(names = "--agent", paramLabel = "AGENT", description = "Trades and sees this agent's accounts.")
            String agent = "";

            @Option(names = "--operator", description = "Reaches every account.")
            boolean operator;

            @Option(names = "--auditor", description = "Sees everything, and changes nothing.")
            boolean auditor;
        }

        @Spec
        CommandSpec spec;

        @Parameters(index = "0", paramLabel = "MARKET", description = "The market's folder.")
        Path market;

        @Parameters(index = "1", paramLabel = "USER", description = "The user's name, which is its SenderCompID.")
        String user;

        @ArgGroup(multiplicity = "1")
        Reach reach;

        @Option(
                names = "--drop-copy",
                description = "With --agent: gets a copy of each of that agent's reports, and changes nothing.")
        boolean dropCopy;

        @Override
        public void run() {
            LoginFile logins = loginsOf(market);
            if (dropCopy && (reach.operator || reach.auditor)) {
                throw new InputException(
                        "--drop-copy goes with --agent; an --auditor gets a copy of every agent's reports");
            }
            Role ofAgent = dropCopy ? Role.DROP_COPY : Role.AGENT;
            Role role = reach.operator ? Role.OPERATOR : reach.auditor ? Role.AUDITOR : ofAgent;
            String agent = Spelling.trim(reach.agent);
            Login login = new Login(user, role, agent);
            logins.add(login, PasswordHash.of(PasswordPrompt.read()));
            spec.commandLine().getErr().println("Added " + user + " as " + (role.label() + " " + agent).strip());
            if (role.isOfOneAgent()) {
                noteIfUnknown(agent);
            }
        }

        /** Only a note, since an operator's command can add an agent that the folder doesn't have. */
        private void noteIfUnknown(String agent) {
            PrintWriter err = spec.commandLine().getErr();
            try {
                MarketFolder folder = MarketFolder.read(market, new Conventions(null, null, note -> {}));
                if (folder.definition().newEngine(0).market().agent(agent) == null) {
                    err.println("rueda: note: " + market + " has no agent " + agent + ", so this login reaches no"
                            + " account yet. Spell the agent as the accounts file does, or add an account for it");
                }
            } catch (InputException | MarketRefusedException unreadable) {
                err.println("rueda: note: the agent was not checked: " + unreadable.getMessage());
            }
        }
    }

    @Command(
            name = "password",
            description = "Gives a login a new password, read from standard input.",
            footer = "  rueda user password market broker1 < password.txt")
    @SuppressWarnings("NullAway.Init")
    static final class Password implements Runnable {
        @Parameters(index = "0", paramLabel = "MARKET", description = "The market's folder.")
        Path market;

        @Parameters(index = "1", paramLabel = "USER", description = "The user's name.")
        String user;

        @Override
        public void run() {
            loginsOf(market).changePassword(user, PasswordHash.of(PasswordPrompt.read()));
        }
    }

    @Command(
            name = "remove",
            description = "Removes a login. A running server ends its session.",
            footer = "  rueda user remove market broker1")
    @SuppressWarnings("NullAway.Init")
    static final class Remove implements Runnable {
        @Parameters(index = "0", paramLabel = "MARKET", description = "The market's folder.")
        Path market;

        @Parameters(index = "1", paramLabel = "USER", description = "The user's name.")
        String user;

        @Override
        public void run() {
            loginsOf(market).remove(user);
        }
    }

    @Command(name = "list", description = "Lists the logins.", footer = "  rueda user list market")
    @SuppressWarnings("NullAway.Init")
    static final class ListAll implements Runnable {
        @Parameters(paramLabel = "MARKET", description = "The market's folder.")
        Path market;

        @Mixin
        FormatOption format;

        @Override
        public void run() {
            List<Login> logins = loginsOf(market).logins();
            try (RowWriter rows = format.open(List.of("user", "role", "agent"))) {
                logins.forEach(login -> rows.row(login.user(), login.role().label(), login.agent()));
            }
        }
    }

    private static LoginFile loginsOf(Path market) {
        if (!Files.isRegularFile(market.resolve("market.toml"))) {
            throw new InputException(market, "there is no market.toml here; \"rueda init\" writes a market folder");
        }
        return new LoginFile(market);
    }
}
