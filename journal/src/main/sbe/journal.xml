<?xml version="1.0" encoding="UTF-8"?>
<!--
  Every record of the journal. Ids under 200 are commands, and the rest events. The build puts the files beside this
  one in place of the mark below.

  A command's semanticType is its action in the commands file, and its fields' names in snake case are the columns.
  Once released, the schema only grows: new messages, new enum values, and new fields at the end with a sinceVersion.
-->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe"
                   package="org.rueda.journal.record" id="1" version="1" byteOrder="littleEndian">
    @parts@
</sbe:messageSchema>
