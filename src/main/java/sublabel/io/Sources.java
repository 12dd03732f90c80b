package sublabel.io;

import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Sink;
import sublabel.internal.blocks.Source;
import sublabel.internal.blocks.Walk;
import sublabel.solver.Progress;

/** Copies pixels from one place to another. */
final class Sources {
  private static final int BAND_PIXELS = 1 << 20;

  private Sources() {}

  /** Copies all pixels, a band of rows at a time. */
  static void copy(Source source, Sink sink) {
    Walk.planes(source)
        .cutEvery(Axis.Y, Math.max(1, BAND_PIXELS / source.length(Axis.X)), 0)
        .forEach(Progress.NONE, (band, part) -> band.write(band.read(source), sink));
  }
}
