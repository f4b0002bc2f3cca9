<?xml version="1.0" encoding="UTF-8"?>
<!-- What the exchange states about its own history. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="Checkpoint" id="120" sinceVersion="1"
                 description="The exchange's signed statement of the journal's digest at an earlier record">
        <field name="origin" id="1" type="Origin"/>
        <field name="sequence" id="2" type="Count" description="Counts from 1"/>
        <field name="records" id="3" type="Count" description="How many records the digest covers"/>
        <field name="asOf" id="4" type="Time" description="The market's time at the last of them"/>
        <data name="digest" id="5" type="Name"/>
        <data name="previous" id="6" type="Name" description="The SHA-256 of the statement before, or zeros"/>
        <data name="key" id="7" type="Name" description="The public key that signs it"/>
        <data name="nextKey" id="8" type="Name" description="The one that is to sign the next"/>
        <data name="signature" id="9" type="Text"/>
    </sbe:message>
</messages>
