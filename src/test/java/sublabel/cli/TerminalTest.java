package sublabel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
  @ParameterizedTest
  @CsvSource({
    "stdout.encoding, cp850, IBM850",
    "sun.stdout.encoding, cp437, IBM437",
    "sun.stdout.encoding, cp65001, UTF-8",
    "stdout.encoding, ANSI_X3.4-1968, UTF-8",
    "stdout.encoding, no such name, windows-1252",
    "stderr.encoding, cp850, windows-1252"
  })
  void aConsoleHasItsOwnCodePage(String key, String value, String expected) {
    Properties system = new Properties();
    system.setProperty("native.encoding", "Cp1252");
    system.setProperty(key, value);
    assertEquals(expected, Terminal.charset("stdout", system).name());
  }

  @Test
  void anUnexpectedFailureIsToldByItsPlaceAndNotByItsText() {
    String line = Terminal.explain(new ArrayIndexOutOfBoundsException("Index 7 out of bounds"));
    assertTrue(line.matches("Sublabel failed in TerminalTest, line \\d+, .*"), line);
    assertFalse(line.matches(".*(Exception|Index|bounds).*"), line);
  }
}
