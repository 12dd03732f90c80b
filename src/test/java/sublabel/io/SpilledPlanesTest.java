package sublabel.io;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpilledPlanesTest {
  @ParameterizedTest
  @ValueSource(strings = {"8-bit.png", "16-bit.png", "rgb.png", "rgb-48.png"})
  void aSliceComesBackAsItWasDecoded(String name) {
    ImagePlus slice = Fixtures.read(name);
    FileShape one = FileShape.of(slice);
    SpilledPlanes spilled =
        SpilledPlanes.create(new FileShape(one.width, one.height, one.channels, 3, 1, one.type))
            .orElseThrow();
    try {
      spilled.write(1, slice);
      Random random = new Random(1);
      for (int trial = 0; trial < 20; trial++) {
        int channel = random.nextInt(one.channels);
        Rectangle area = Fixtures.rectangle(random, one.width, one.height);
        Object expected = LazyStack.read(slice.getStack(), channel, area);
        assertTrue(Objects.deepEquals(expected, spilled.read(one.channels + channel, area)));
      }
    } finally {
      spilled.close();
    }
  }
}
