<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <parent>
        <groupId>org.rueda</groupId>
        <artifactId>rueda</artifactId>
        <version>0.1.0</version>
    </parent>
    <artifactId>journal</artifactId>
    <description>The record formats and their storage</description>

    <dependencies>
        <dependency>
            <groupId>net.openhft</groupId>
            <artifactId>chronicle-queue</artifactId>
        </dependency>
        <dependency>
            <groupId>org.agrona</groupId>
            <artifactId>agrona</artifactId>
        </dependency>
        <dependency>
            <groupId>uk.co.real-logic</groupId>
            <artifactId>sbe-tool</artifactId>
        </dependency>
        <dependency>
            <groupId>org.slf4j</groupId>
            <artifactId>slf4j-nop</artifactId>
            <scope>test</scope>
        </dependency>
    </dependencies>

    <build>
        <plugins>
            <plugin>
                <artifactId>maven-antrun-plugin</artifactId>
                <version>3.1.0</version>
                <executions>
                    <execution>
                        <id>generate-codecs</id>
                        <phase>generate-sources</phase>
                        <goals>
                            <goal>run</goal>
                        </goals>
                        <configuration>
                            <!-- Skipped while the schema is unchanged, so that nothing downstream recompiles. -->
                            <target xmlns:unless="ant:unless">
                                <property name="out" location="${project.build.directory}/generated-sources/sbe"/>
                                <uptodate property="fresh" targetfile="${out}/journal.sbeir">
                                    <srcfiles dir="src/main/sbe"/>
                                </uptodate>
                                <delete unless:set="fresh" dir="${out}"/>
                                <!-- SBE reads messages only as direct children of one schema, so the parts are joined. -->
                                <loadresource property="parts" encoding="UTF-8">
                                    <concat encoding="UTF-8" outputencoding="UTF-8">
                                        <sort>
                                            <fileset dir="src/main/sbe" excludes="journal.xml"/>
                                        </sort>
                                    </concat>
                                    <filterchain>
                                        <linecontainsregexp negate="true">
                                            <regexp pattern="^&lt;(\?xml|/?messages)"/>
                                        </linecontainsregexp>
                                    </filterchain>
                                </loadresource>
                                <copy unless:set="fresh" file="src/main/sbe/journal.xml" todir="${out}" encoding="UTF-8">
                                    <filterset>
                                        <filter token="parts" value="${parts}"/>
                                    </filterset>
                                </copy>
                                <java unless:set="fresh" classname="uk.co.real_logic.sbe.SbeTool" fork="true"
                                      failonerror="true" classpathref="maven.compile.classpath" dir="${out}">
                                    <jvmarg value="@${root}/config/jvm.options"/>
                                    <sysproperty key="sbe.output.dir" value="${out}"/>
                                    <sysproperty key="sbe.generate.ir" value="true"/>
                                    <sysproperty key="sbe.keyword.append.token" value="Of"/>
                                    <sysproperty key="sbe.java.generate.interfaces" value="true"/>
                                    <sysproperty key="sbe.validation.stop.on.error" value="true"/>
                                    <arg value="journal.xml"/>
                                </java>
                                <copy file="${out}/journal.sbeir"
                                      todir="${project.build.outputDirectory}/org/rueda/journal/schema"/>
                            </target>
                        </configuration>
                    </execution>
                </executions>
            </plugin>
            <plugin>
                <groupId>org.codehaus.mojo</groupId>
                <artifactId>build-helper-maven-plugin</artifactId>
                <version>3.6.1</version>
                <executions>
                    <execution>
                        <goals>
                            <goal>add-source</goal>
                        </goals>
                        <configuration>
                            <sources>
                                <source>${project.build.directory}/generated-sources/sbe</source>
                            </sources>
                        </configuration>
                    </execution>
                </executions>
            </plugin>
        </plugins>
    </build>
</project>
