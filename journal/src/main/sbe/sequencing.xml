<?xml version="1.0" encoding="UTF-8"?>
<!-- What enters the rules from outside: time, draw secrets, logins. And the two answers that any command may get. -->
<messages xmlns:sbe="http://fixprotocol.io/2016/sbe">
    <sbe:message name="Clock" id="1" semanticType="clock" description="Moves time, so that whatever is due happens">
        <field name="origin" id="1" type="Origin"/>
        <data name="id" id="2" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="Commit" id="2"
                 description="Commits to the next round's secret: a journal's first, or a replacement for a lost one">
        <field name="origin" id="1" type="Origin"/>
        <data name="commitment" id="2" type="Name"/>
    </sbe:message>

    <sbe:message name="Reveal" id="3"
                 description="Runs the steps due at a round of draws, with the secret last committed to">
        <field name="origin" id="1" type="Origin"/>
        <data name="secret" id="2" type="Name"/>
        <data name="nextCommitment" id="3" type="Name"/>
    </sbe:message>

    <sbe:message name="RegisterLogin" id="4" description="Gives a user a login number, or finds the one that it has">
        <field name="origin" id="1" type="Origin"/>
        <data name="user" id="2" type="Name"/>
        <data name="agent" id="3" type="OptionalName" description="Empty for an operator"/>
    </sbe:message>

    <sbe:message name="Note" id="5"
                 description="A gateway's own fact, kept in order with everything else. The rules ignore it">
        <field name="origin" id="1" type="Origin"/>
        <data name="payload" id="2" type="Bytes"/>
    </sbe:message>

    <sbe:message name="Revise" id="6" sinceVersion="1"
                 description="Puts a revision of the rules in force. An exchange sends it when it first starts on a release">
        <field name="origin" id="1" type="Origin"/>
        <field name="revision" id="2" type="int32"/>
    </sbe:message>

    <sbe:message name="Accepted" id="200" description="The command takes effect as given">
    </sbe:message>

    <sbe:message name="Refused" id="201"
                 description="The command changes nothing. The reason says what the figures count">
        <field name="reason" id="1" type="Reason"/>
        <field name="allowed" id="2" type="Count" presence="optional"/>
        <field name="used" id="3" type="Count" presence="optional"/>
        <field name="asked" id="4" type="Count" presence="optional"/>
        <data name="subject" id="5" type="OptionalText"/>
    </sbe:message>

    <sbe:message name="LoginRegistered" id="202">
        <field name="login" id="1" type="int32"/>
        <data name="user" id="2" type="Name"/>
        <data name="agent" id="3" type="OptionalName"/>
    </sbe:message>

    <sbe:message name="SessionOpened" id="203">
        <field name="date" id="1" type="Date"/>
    </sbe:message>

    <sbe:message name="SessionClosed" id="204">
        <field name="date" id="1" type="Date"/>
    </sbe:message>

    <sbe:message name="DayEnded" id="205" description="The last event of a trading day">
        <field name="date" id="1" type="Date"/>
    </sbe:message>

    <sbe:message name="StepTaken" id="206"
                 description="A step of the timetable other than the open, the close and the end of the day">
        <field name="date" id="1" type="Date"/>
        <field name="step" id="2" type="Step"/>
    </sbe:message>

    <sbe:message name="Warned" id="207" sinceVersion="1" description="Something took effect, or waits, that the operator should look at">
        <field name="warning" id="1" type="Warning"/>
        <data name="message" id="2" type="Text"/>
    </sbe:message>

    <sbe:message name="SweepPaused" id="208" sinceVersion="1"
                 description="A long job stops here, so that other commands can pass. The next Clock goes on with it">
        <field name="sweep" id="1" type="Sweep"/>
        <field name="next" id="2" type="int64" description="The series, account, call or trade to go on from"/>
        <field name="due" id="3" type="Time" presence="optional" description="When the calls of a margin_call fall due"/>
    </sbe:message>

    <sbe:message name="SweepEnded" id="209" sinceVersion="1" description="A job that had paused is over">
    </sbe:message>
</messages>
