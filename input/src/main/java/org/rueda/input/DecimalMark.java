package org.rueda.input;

/** What stands before the decimals. The other sign groups thousands. */
public enum DecimalMark {
    POINT('.'),
    COMMA(',');

    final char sign;

    DecimalMark(char sign) {
        this.sign = sign;
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }
}
