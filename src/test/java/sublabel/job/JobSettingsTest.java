package sublabel.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.model.InvalidInputException;
import sublabel.model.Norm;
import sublabel.volume.VolumeSettings;

class JobSettingsTest {
  @Test
  void optionsAreSetByKeyFromTextOrValuesAndAutoTakesThemBack() {
    VolumeSettings.Builder builder =
        VolumeSettings.builder()
            .option("lambda", " 0.5")
            .option("labels", 8.0)
            .option("tv", "anisotropic")
            .option("maximize", true);
    VolumeSettings settings = builder.build();
    assertEquals(OptionalDouble.empty(), builder.option("lambda", "auto").build().lambda());
    assertEquals(OptionalDouble.of(0.5), settings.lambda());
    assertEquals(8, settings.labels().orElseThrow());
    assertEquals(Norm.ANISOTROPIC, settings.tv());
    assertTrue(settings.maximize());
  }

  @ParameterizedTest
  @CsvSource({
    "lamda, 1",
    "lambda, -1",
    "lambda, much",
    "labels, 2.5",
    "tv, round",
    "maximize, 2",
    "memoryLimit, -1",
    "nodata, some"
  })
  void aBadOptionIsRefusedByName(String key, String text) {
    String message =
        assertThrows(InvalidInputException.class, () -> VolumeSettings.builder().option(key, text))
            .getMessage();
    assertTrue(message.contains(key), message);
  }
}
