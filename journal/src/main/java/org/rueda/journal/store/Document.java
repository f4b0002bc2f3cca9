package org.rueda.journal.store;

/** The layout of a Chronicle document that holds records: all of a batch, or a part. Numbers are little-endian. */
final class Document {
    /** Chronicle's word before each document: its length, and these two flags. */
    static final int PREFIX_LENGTH = 4;

    static final int METADATA = 0x4000_0000;
    static final int END_OF_FILE = 0xC000_0000;

    /** CRC32C of all that follows it in the document. */
    static final int CRC = 0;

    static final int PREVIOUS_CRC = 4;
    static final int FIRST_RECORD = 8;
    static final int RECORDS_LENGTH = 16;
    static final int COUNT = 20;
    /** 1 if the batch goes on in the next document. */
    static final int CONTINUES = 22;
    /** Only in a document that starts a block of the digest. */
    static final int LINK = 24;

    static final int MAX_RECORDS_LENGTH = 256 << 10;
    static final int MAX_LENGTH = LINK + Digest.LENGTH + MAX_RECORDS_LENGTH;

    private Document() {}

    static int recordsOffset(long recordsBefore) {
        return Digest.startsBlock(recordsBefore) ? LINK + Digest.LENGTH : LINK;
    }

    static int padded(int length) {
        return (length + 3) & ~3;
    }
}
