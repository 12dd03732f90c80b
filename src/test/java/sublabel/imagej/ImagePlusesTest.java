package sublabel.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.command.Job;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Destination;
import sublabel.job.Report;
import sublabel.job.Result;
import sublabel.solver.Statistics;

/** The way into a job and back, with a stand-in for the job that copies or fills its input. */
class ImagePlusesTest {
  private static final Job FILTER = Job.named("rof");

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 24, 32})
  void pixelsAndTheirOrderSurvive(int bitDepth) {
    ImagePlus source = random(bitDepth, bitDepth == 24 ? 1 : 2, 3, 4);
    ImagePlus copy = copy(source, false);
    assertArrayEquals(source.getDimensions(), copy.getDimensions());
    assertArrayEquals(planes(source), planes(copy));
  }

  @Test
  void theViewSharesThePixelsAndKnowsTheAxes() {
    ImagePlus source = random(32, 2, 1, 4);
    Hyperstack view = ImagePluses.wrap(source);
    source.getStack().getProcessor(source.getStackIndex(2, 1, 3)).setf(1, 0, -7);
    assertEquals("XYCT", view.axes());
    assertEquals(-7, view.plane(1, 0, 2)[1]);
  }

  @Test
  void aVirtualStackIsReadOnlyWhereNeeded() {
    List<Integer> read = new ArrayList<>();
    VirtualStack stack =
        new VirtualStack(4, 3, 100) {
          @Override
          public ImageProcessor getProcessor(int n) {
            read.add(n);
            ImageProcessor plane = new ByteProcessor(4, 3);
            plane.add(n);
            return plane;
          }
        };
    assertEquals(58, ImagePluses.wrap(new ImagePlus("", stack)).plane(0, 57, 0)[11]);
    assertEquals(List.of(1, 58), read.stream().distinct().toList());
  }

  @Test
  void calibrationLutsAndLabelsCarryOver() {
    CompositeImage source = new CompositeImage(random(16, 2, 3, 1), IJ.COLOR);
    source.setTitle("cells 1.5x.ome.TIF");
    LUT magenta = LUT.createLutFromColor(Color.MAGENTA);
    magenta.min = 10;
    magenta.max = 900;
    source.setChannelLut(magenta, 2);
    source.getStack().setSliceLabel("fourth", 4);
    Calibration calibration = source.getCalibration();
    calibration.setUnit("um");
    calibration.pixelWidth = 0.1;
    calibration.pixelDepth = -0.5;
    calibration.frameInterval = 3;

    CompositeImage copy = (CompositeImage) copy(source, false);

    assertEquals("cells 1.5x-denoised", copy.getTitle());
    assertEquals(IJ.COLOR, copy.getMode());
    LUT lut = copy.getChannelLut(2);
    assertEquals(
        List.of(Color.MAGENTA.getRGB(), 10.0, 900.0), List.of(lut.getRGB(255), lut.min, lut.max));
    assertEquals("fourth", copy.getStack().getSliceLabel(4));
    Calibration kept = copy.getCalibration();
    assertEquals(
        List.of("µm", 0.1, -0.5, 3.0),
        List.of(kept.getUnit(), kept.pixelWidth, kept.pixelDepth, kept.frameInterval));
    assertEquals(0.5, ImagePluses.wrap(source).spacing(2));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void signedDataKeepsItsValues(boolean asFloats) {
    ImagePlus source =
        new ImagePlus("ct", new ShortProcessor(2, 1, new short[] {31768, (short) 33000}, null));
    source.getCalibration().setSigned16BitCalibration();
    assertArrayEquals(new float[] {-1000, 232}, ImagePluses.wrap(source).plane(0, 0, 0));
    ImagePlus copy = copy(source, asFloats);
    assertEquals(-1000, copy.getCalibration().getCValue(copy.getProcessor().getf(0)));
    assertEquals(asFloats ? -1000 : 31768, copy.getDisplayRangeMin());
  }

  @Test
  void floatsHoldTheValuesOfACalibrationFunction() {
    ImagePlus source = new ImagePlus("ct", new ShortProcessor(2, 1, new short[] {0, 100}, null));
    source.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {-1024, 2}, "HU");
    ImagePlus copy = copy(source, true);
    assertArrayEquals(new float[] {-1024, -824}, (float[]) copy.getProcessor().getPixels());
    assertFalse(copy.getCalibration().calibrated());
    assertEquals("HU", copy.getCalibration().getValueUnit());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInvertingLutStaysOne(boolean asFloats) {
    ImagePlus source = random(8, 1, 2, 1);
    source.getProcessor().invertLut();
    ImagePlus copy = copy(source, asFloats);
    copy.setSlice(2);
    assertTrue(copy.isInvertedLut());
    assertEquals(source.getStack().getVoxel(1, 2, 1), copy.getStack().getVoxel(1, 2, 1));
  }

  @Test
  void aFilterChangesTheSelectionAlone() {
    ImagePlus source = random(8, 1, 2, 1);
    Roi oval = new OvalRoi(-2, 1, 8, 5);
    source.setRoi(oval);
    ImageStack result = filled(FILTER, source, 2).getStack();
    for (int y = 0; y < source.getHeight(); y++) {
      for (int x = 0; x < source.getWidth(); x++) {
        double expected = oval.contains(x, y) ? 200 : source.getStack().getVoxel(x, y, 1);
        assertEquals(expected, result.getVoxel(x, y, 1));
      }
    }
  }

  @Test
  void aHeightMapHasTheZUnitAndIsNaNOutsideTheSelection() {
    ImagePlus source = random(32, 1, 3, 1);
    source.getCalibration().setUnit("mm");
    source.setRoi(2, 1, 3, 3);
    ImagePlus height = filled(Job.named("focus"), source, 1);
    assertEquals("mm", height.getCalibration().getValueUnit());
    assertEquals(200, height.getProcessor().getf(2, 1));
    assertEquals(Float.NaN, height.getProcessor().getf(1, 1));
  }

  private static ImagePlus filled(Job job, ImagePlus source, int slices) {
    Selection selection = Selection.of(source);
    Hyperstack part = selection.crop(job, Map.of("input", source)).get("input");
    Canvas canvas = Canvas.like(part, slices, 1);
    float[] plane = new float[part.width() * part.height()];
    Arrays.fill(plane, 200);
    for (int slice = 0; slice < slices; slice++) {
      canvas.write(0, slice, 0, plane, 0);
    }
    return ImagePluses.results(
            job, selection.expand(job, result(canvas, false), Destination.HEAP), source)
        .values()
        .iterator()
        .next();
  }

  private static ImagePlus copy(ImagePlus source, boolean asFloats) {
    Hyperstack view = ImagePluses.wrap(source);
    Canvas canvas = asFloats ? Canvas.floats(view) : Canvas.like(view);
    for (int frame = 0; frame < view.frames(); frame++) {
      for (int slice = 0; slice < view.slices(); slice++) {
        for (int channel = 0; channel < view.channels(); channel++) {
          canvas.write(channel, slice, frame, view.plane(channel, slice, frame), 0);
        }
      }
    }
    return ImagePluses.results(FILTER, result(canvas, asFloats), source).get("denoised");
  }

  private static Result result(Canvas canvas, boolean asFloats) {
    return Result.of(
        canvas,
        Report.start().option("output", asFloats ? "float" : "same").finish(Statistics.exact(0)));
  }

  private static Object[] planes(ImagePlus image) {
    return Arrays.copyOf(image.getStack().getImageArray(), image.getStackSize());
  }

  private static ImagePlus random(int bitDepth, int channels, int slices, int frames) {
    ImageStack stack = ImageStack.create(9, 7, channels * slices * frames, bitDepth);
    Random random = new Random(3);
    for (int n = 1; n <= stack.getSize(); n++) {
      ImageProcessor plane = stack.getProcessor(n);
      for (int i = 0; i < plane.getPixelCount(); i++) {
        plane.set(
            i,
            bitDepth == 32
                ? Float.floatToIntBits(random.nextFloat())
                : random.nextInt() | 0xff000000);
      }
    }
    ImagePlus image = new ImagePlus("random", stack);
    image.setDimensions(channels, slices, frames);
    return image;
  }
}
