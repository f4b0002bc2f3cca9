package org.rueda.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.login.PasswordHash;
import org.rueda.venue.login.Role;

/** Two nodes' files, with the test for their log. */
class LoginSyncTests {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private SharedLogins shared = SharedLogins.NONE;
    private Node first;
    private Node second;

    private final class Node {
        final Path home;
        final LoginFile file;
        LoginSync sync;

        Node(String name, String... users) throws IOException {
            home = Files.createDirectory(folder.resolve(name));
            file = new LoginFile(home);
            Stream.of(users).forEach(this::add);
            restart();
        }

        void restart() {
            sync = new LoginSync(file, home.resolve("base"), notes::add);
        }

        void add(String user) {
            file.add(new Login(user, Role.OPERATOR, ""), newPassword());
        }

        List<SharedLogins.Change> propose() {
            return sync.sync(() -> shared);
        }
    }

    @BeforeEach
    void found() throws IOException {
        first = new Node("first", "ana", "beto");
        second = new Node("second");
        settle();
    }

    @Test
    void aChangeOnEitherNodeReachesTheOther() {
        second.add("carla");
        first.file.remove("beto");
        second.file.changePassword("ana", newPassword());
        String ana = second.file.lines().get("ana");
        settle();

        assertThat(first.file.lines()).containsOnlyKeys("ana", "carla").containsEntry("ana", ana);
        assertThat(notes).isEmpty();
    }

    @Test
    void aNewNodesOldCopyBringsNobodyBackAndIsKeptAside() throws IOException {
        first.file.remove("beto");
        settle();
        second = new Node("new", "beto", "dora");
        settle();

        assertThat(second.file.lines()).containsOnlyKeys("ana");
        assertThat(second.home.resolve(LoginSync.SET_ASIDE)).content().contains("beto", "dora");
    }

    @Test
    void aLostFileRemovesNobody() throws IOException {
        Files.delete(second.file.path());
        settle();

        assertThat(second.file.lines()).containsOnlyKeys("ana", "beto");
    }

    @Test
    void ofTwoChangesAtOnceTheFirstStandsUnlessTheOtherIsARemoval() {
        first.file.changePassword("ana", newPassword());
        first.file.changePassword("beto", newPassword());
        second.file.changePassword("ana", newPassword());
        second.file.remove("beto");
        String ana = first.file.lines().get("ana");
        settle();

        assertThat(first.file.lines()).containsOnly(Map.entry("ana", ana));
        assertThat(notes).hasSize(2).allMatch(note -> note.contains("was also changed on another node"));
    }

    @Test
    void aSecondChangeWhileTheFirstIsOnItsWayIsNotLost() {
        second.file.changePassword("ana", newPassword());
        List<SharedLogins.Change> onItsWay = second.propose();
        second.file.changePassword("ana", newPassword());
        String ana = second.file.lines().get("ana");
        List<SharedLogins.Change> next = second.propose();
        shared = shared.with(onItsWay).with(next);
        settle();

        assertThat(first.file.lines()).containsEntry("ana", ana);
    }

    @Test
    void aNodeThatCrashedAfterAddingAUserDoesNotUndoItsRemoval() {
        second.add("carla");
        shared = shared.with(second.propose());
        first.propose();
        first.file.remove("carla");
        shared = shared.with(first.propose());
        second.restart();
        settle();

        assertThat(second.file.lines()).containsOnlyKeys("ana", "beto");
    }

    @Test
    void aDamagedFileIsReportedAndChangesNothing() throws IOException {
        Files.writeString(second.file.path(), "nonsense");

        assertThat(second.propose()).isEmpty();
        assertThat(notes).singleElement().asString().contains("not in step", "logins.tsv:1");
    }

    private void settle() {
        for (int round = 0; round < 3; round++) {
            shared = shared.with(first.propose());
            shared = shared.with(second.propose());
        }
        assertThat(second.file.lines()).isEqualTo(first.file.lines());
    }

    private static PasswordHash newPassword() {
        return PasswordHash.of("correct horse", 1);
    }
}
