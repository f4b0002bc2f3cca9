package org.rueda.venue.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rueda.engine.log.Stateful;

class SnapshotPartsTests {
    private record Part(int version, List<String> loaded) implements Stateful {
        Part(int version) {
            this(version, new ArrayList<>());
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeUTF("saved by " + version);
        }

        @Override
        public void load(DataInput in, int savedVersion) throws IOException {
            loaded.add(in.readUTF() + ", read as " + savedVersion);
        }
    }

    @Test
    void aLaterReleaseIsToldEachPartsVersionAndLeavesItsNewPartsEmpty() throws IOException {
        Part raised = new Part(3);
        Part added = new Part(1);
        Part same = new Part(1);

        new SnapshotParts()
                .add("added", added)
                .add("raised", raised)
                .add("same", same)
                .load(saved(new SnapshotParts().add("same", new Part(1)).add("raised", new Part(2))));

        assertThat(raised.loaded).containsExactly("saved by 2, read as 2");
        assertThat(same.loaded).containsExactly("saved by 1, read as 1");
        assertThat(added.loaded).isEmpty();
    }

    @Test
    void anEarlierReleaseRefusesWhatItDoesNotKnow() {
        SnapshotParts earlier = new SnapshotParts().add("orders", new Part(1));

        assertThatThrownBy(() -> earlier.load(saved(new SnapshotParts().add("orders", new Part(2)))))
                .hasMessage("this release can't read version 2 of the orders");
        assertThatThrownBy(() -> earlier.load(saved(new SnapshotParts().add("quotes", new Part(1)))))
                .hasMessage("this release can't read version 1 of the quotes");
    }

    private static DataInput saved(SnapshotParts parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        parts.save(new DataOutputStream(bytes));
        return new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    }
}
