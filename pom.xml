<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>sublabel</groupId>
  <artifactId>sublabel</artifactId>
  <version>1.0.0</version>

  <name>Sublabel</name>
  <description>Minimises any per-pixel cost plus total variation by sublabel-accurate lifting, in ImageJ and Fiji.</description>
  <licenses>
    <license>
      <name>BSD-2-Clause</name>
    </license>
  </licenses>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Older Fiji installs run Java 8. -->
    <maven.compiler.release>8</maven.compiler.release>
    <maven.compiler.testRelease>17</maven.compiler.testRelease>
    <!-- The same sources give the same jars. -->
    <project.build.outputTimestamp>2026-12-21T00:00:00Z</project.build.outputTimestamp>
    <!-- ImageJ looks for plugins.config only in jars that have an underscore in their name. -->
    <plugin.name>Sublabel_-${project.version}</plugin.name>
    <plugin.jar>${project.build.directory}/${plugin.name}.jar</plugin.jar>
    <jcuda.jar>${project.build.directory}/sublabel-jcuda.jar</jcuda.jar>
    <tiff.jar>${project.build.directory}/sublabel-tiff.jar</tiff.jar>
    <install.name>Sublabel-${project.version}</install.name>
    <fiji.jars>imglib2, scijava-common and parsington</fiji.jars>
    <cli.jar>${project.build.directory}/sublabel-cli.jar</cli.jar>
    <imglib2.version>8.0.1</imglib2.version>
    <jcuda.version>12.6.0</jcuda.version>
    <jmh.version>1.37</jmh.version>
    <errorprone>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/generated-.*</errorprone>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.scijava</groupId>
      <artifactId>scijava-common</artifactId>
      <version>2.100.1</version>
    </dependency>
    <dependency>
      <groupId>net.imglib2</groupId>
      <artifactId>imglib2</artifactId>
      <version>${imglib2.version}</version>
    </dependency>
    <dependency>
      <groupId>net.imagej</groupId>
      <artifactId>ij</artifactId>
      <version>1.54p</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.twelvemonkeys.imageio</groupId>
      <artifactId>imageio-tiff</artifactId>
      <!-- 3.15 refuses a valid file that is compressed over 512 to 1, such as a plain mask. -->
      <version>3.12.0</version>
    </dependency>
    <dependency>
      <groupId>org.jcuda</groupId>
      <artifactId>jcuda</artifactId>
      <version>${jcuda.version}</version>
      <optional>true</optional>
      <!-- JCuda asks for the libraries of the building computer, and has none for macOS or ARM. -->
      <exclusions>
        <exclusion>
          <groupId>org.jcuda</groupId>
          <artifactId>jcuda-natives</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.jcuda</groupId>
      <artifactId>jcuda-natives</artifactId>
      <version>${jcuda.version}</version>
      <classifier>linux-x86_64</classifier>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.jcuda</groupId>
      <artifactId>jcuda-natives</artifactId>
      <version>${jcuda.version}</version>
      <classifier>windows-x86_64</classifier>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.scijava</groupId>
      <artifactId>scijava-ops-indexer</artifactId>
      <version>1.0.0</version>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-generator-annprocess</artifactId>
      <version>${jmh.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.imagej</groupId>
      <artifactId>ij1-patcher</artifactId>
      <version>2.0.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${plugin.name}</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>${project.basedir}</directory>
        <includes>
          <include>plugins.config</include>
        </includes>
      </resource>
      <resource>
        <directory>${project.basedir}</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>LICENSE.txt</include>
        </includes>
      </resource>
      <resource>
        <directory>test-images</directory>
        <targetPath>sublabel/samples</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <proc>full</proc>
        </configuration>
        <executions>
          <!-- Lists the methods that have an "@implNote op" tag in the jar's ops.yaml. -->
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs>
                <arg>-Ascijava.ops.parse=true</arg>
                <arg>-Ascijava.ops.opVersion=${project.version}</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <!-- Only JMH's processor has work here, and SciJava's warns of any release after 8. -->
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <annotationProcessors>
                <annotationProcessor>org.openjdk.jmh.generators.BenchmarkProcessor</annotationProcessor>
              </annotationProcessors>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <!-- Two JVMs, not two threads: ImageJ's state is static. -->
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <Automatic-Module-Name>sublabel</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <configuration>
          <createDependencyReducedPom>false</createDependencyReducedPom>
          <filters>
            <filter>
              <artifact>*:*</artifact>
              <excludes>
                <exclude>**/module-info.class</exclude>
                <exclude>META-INF/maven/**</exclude>
                <exclude>META-INF/MANIFEST.MF</exclude>
                <!-- The kernels ship as PTX, so JCuda's compilers (44 MB) are never loaded. -->
                <exclude>lib/*JNv*</exclude>
              </excludes>
            </filter>
          </filters>
        </configuration>
        <executions>
          <execution>
            <id>command-line</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${cli.jar}</outputFile>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>sublabel.cli.Main</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                    <!-- From Java 24 on, loading JCuda's library prints a warning without this. -->
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                  </manifestEntries>
                </transformer>
                <!-- SciJava finds plugins through an index, of which each jar has its own. -->
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/json/org.scijava.plugin.Plugin</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/THIRD-PARTY.txt</resource>
                  <file>${project.basedir}/src/main/assembly/THIRD-PARTY.txt</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
          <!-- For the install zip: the TIFF decoder, kept out of other plugins' way in Image I/O. -->
          <execution>
            <id>tiff</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${tiff.jar}</outputFile>
              <artifactSet>
                <includes>
                  <include>com.twelvemonkeys.*:*</include>
                </includes>
                <excludes>
                  <exclude>${project.groupId}:*</exclude>
                </excludes>
              </artifactSet>
              <filters combine.children="append">
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/services/**</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
          <!-- For the install zip: JCuda and its libraries for Linux and Windows in one small jar. -->
          <execution>
            <id>jcuda</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${jcuda.jar}</outputFile>
              <artifactSet>
                <includes>
                  <include>org.jcuda:*</include>
                </includes>
                <excludes>
                  <exclude>${project.groupId}:*</exclude>
                </excludes>
              </artifactSet>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <id>install-zip</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/main/assembly/install.xml</descriptor>
              </descriptors>
              <finalName>${install.name}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>install-hint</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <echo level="info">Unpack target/${install.name}.zip into an ImageJ folder.</echo>
                <echo level="info">For Fiji unpack only plugins/: Fiji already has ${fiji.jars}.</echo>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Sources and Javadoc are made after the tests, which keeps "mvn package" quick. -->
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
        <version>3.4.0</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>jar-no-fork</goal>
            </goals>
            <configuration>
              <excludeResources>true</excludeResources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <configuration>
          <doclint>all,-missing</doclint>
          <quiet>true</quiet>
          <tags>
            <tag>
              <name>implNote</name>
              <placement>a</placement>
              <head>Implementation Note:</head>
            </tag>
          </tags>
        </configuration>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.1.4</version>
      </plugin>
      <!-- The benchmark asks it for the class path of the tests. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
      <!-- Classes named *IT test the built jars, and find them through these properties. -->
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <systemPropertyVariables>
            <sublabel.cliJar>${cli.jar}</sublabel.cliJar>
            <sublabel.pluginJar>${plugin.jar}</sublabel.pluginJar>
            <sublabel.installZip>${project.build.directory}/${install.name}.zip</sublabel.installZip>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <!-- mvn test-compile exec:java@paper: see docs/paper.md. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>paper</id>
            <configuration>
              <mainClass>sublabel.paper.Reproduction</mainClass>
              <classpathScope>test</classpathScope>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <googleJavaFormat>
              <version>1.28.0</version>
            </googleJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The formatter and Error Prone on all code, NullAway on the source; a warning fails the build. -->
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
                <path>
                  <groupId>org.scijava</groupId>
                  <artifactId>scijava-common</artifactId>
                  <version>2.100.1</version>
                </path>
                <path>
                  <groupId>org.scijava</groupId>
                  <artifactId>scijava-ops-indexer</artifactId>
                  <version>1.0.0</version>
                </path>
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
              </annotationProcessorPaths>
              <compilerArgs>
                <arg>-Xlint:all,-options,-processing,-classfile,-path</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
            </configuration>
            <executions>
              <!-- A pass of its own: for Java 8, javac always warns that JSpecify mentions modules. -->
              <execution>
                <id>lint-source</id>
                <phase>process-sources</phase>
                <goals>
                  <goal>compile</goal>
                </goals>
                <configuration>
                  <release>9</release>
                  <!-- SciJava's processor warns of any release after 8, and has no work here. -->
                  <proc>none</proc>
                  <outputDirectory>${project.build.directory}/lint-classes</outputDirectory>
                  <failOnWarning>true</failOnWarning>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=sublabel</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <failOnWarning>true</failOnWarning>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Fails on a binary or source break of the release's API. It needs the Git history. -->
    <profile>
      <id>released-api</id>
      <properties>
        <release.commit>7a2505faa195ca5f203182755aae3b225d19597c</release.commit>
        <release.directory>${project.build.directory}/release</release.directory>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>compile-release</id>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <delete dir="${release.directory}"/>
                    <mkdir dir="${release.directory}/classes"/>
                    <exec executable="git" resultproperty="git.status">
                      <arg value="archive"/>
                      <arg value="--output=${release.directory}/source.zip"/>
                      <arg value="${release.commit}:src/main/java"/>
                    </exec>
                    <fail message="The released commit is not in this checkout. In a shallow clone, run: git fetch --unshallow">
                      <condition>
                        <isfailure code="${git.status}"/>
                      </condition>
                    </fail>
                    <unzip src="${release.directory}/source.zip" dest="${release.directory}/source"/>
                    <javac srcdir="${release.directory}/source" destdir="${release.directory}/classes"
                           release="8" encoding="UTF-8" nowarn="true" includeantruntime="false">
                      <classpath>
                        <restrict xmlns:select="antlib:org.apache.tools.ant.types.resources.selectors">
                          <path refid="maven.compile.classpath"/>
                          <select:name name="*.jar"/>
                        </restrict>
                      </classpath>
                      <compilerarg line="-proc:none -Xlint:-options"/>
                    </javac>
                    <jar destfile="${release.directory}/sublabel.jar" basedir="${release.directory}/classes"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <configuration>
              <oldVersion>
                <file>
                  <path>${release.directory}/sublabel.jar</path>
                </file>
              </oldVersion>
              <newVersion>
                <file>
                  <path>${plugin.jar}</path>
                </file>
              </newVersion>
              <parameter>
                <onlyModified>true</onlyModified>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                <!-- The packages that the release calls internal, each with its subpackages. -->
                <excludes>
                  <exclude>sublabel.cli</exclude>
                  <exclude>sublabel.imagej</exclude>
                  <exclude>sublabel.internal</exclude>
                  <exclude>sublabel.io</exclude>
                  <exclude>sublabel.solver.backend</exclude>
                  <exclude>sublabel.solver.cpu</exclude>
                  <exclude>sublabel.solver.cuda</exclude>
                  <!-- japicmp takes a new element with a default for a break. ReleasedNamesTest holds it. -->
                  <exclude>sublabel.command.JobDefinition</exclude>
                </excludes>
              </parameter>
            </configuration>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>cmp</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
