package sublabel.io;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import sublabel.internal.imageplus.ImageProperties;
import sublabel.internal.units.LengthUnits;

/** The 348 bytes before the voxels of a NIfTI-1 file. Axis 4 is time, and axis 5 the channel. */
final class NiftiHeader {
  static final int SIZE = 348;

  /** Where the voxels start when the four bytes after the header announce no extension. */
  static final int FIRST_VOXEL = 352;

  private static final int NIFTI_2_SIZE = 540;
  private static final String PROPERTY = NiftiHeader.class.getName();

  // The positions of the fields, named as in nifti1.h.
  private static final int DIM_INFO = 39;
  private static final int DIM = 40;
  private static final int DATATYPE = 70;
  private static final int BITPIX = 72;
  private static final int SLICE_START = 74;
  private static final int PIXDIM = 76;
  private static final int VOX_OFFSET = 108;
  private static final int SCL_SLOPE = 112;
  private static final int SCL_INTER = 116;
  private static final int SLICE_END = 120;
  private static final int SLICE_CODE = 122;
  private static final int XYZT_UNITS = 123;
  private static final int SLICE_DURATION = 132;
  private static final int GLMAX = 140;
  private static final int DESCRIP = 148;
  private static final int AUX_FILE = 228;
  private static final int QFORM_CODE = 252;
  private static final int SFORM_CODE = 254;
  private static final int QUATERN_B = 256;
  private static final int SROW_X = 280;
  private static final int INTENT_NAME = 328;
  private static final int MAGIC = 344;

  private static final int SINGLE_FILE = 0x6e2b3100; // n+1
  private static final int RGB = 128;
  private static final int RGBA = 2304;

  private static final Map<SampleType, Integer> DATATYPES = new EnumMap<>(SampleType.class);

  static {
    DATATYPES.put(SampleType.UINT8, 2);
    DATATYPES.put(SampleType.INT16, 4);
    DATATYPES.put(SampleType.INT32, 8);
    DATATYPES.put(SampleType.FLOAT32, 16);
    DATATYPES.put(SampleType.FLOAT64, 64);
    DATATYPES.put(SampleType.INT8, 256);
    DATATYPES.put(SampleType.UINT16, 512);
    DATATYPES.put(SampleType.UINT32, 768);
    DATATYPES.put(SampleType.INT64, 1024);
    DATATYPES.put(SampleType.UINT64, 1280);
  }

  /** Units by their code: lengths in the lowest three bits, and times in the next three. */
  private static final List<String> LENGTHS = Arrays.asList("", "m", "mm", "\u00B5m");

  private static final List<String> TIMES = Arrays.asList("", "sec", "ms", "\u00B5s");

  private final ByteBuffer fields;

  /** Refuses a header that is not that of an image in one NIfTI-1 file. */
  NiftiHeader(ByteBuffer bytes) {
    if (startsWith(bytes, NIFTI_2_SIZE)) {
      throw Failures.unsupported("a NIfTI-2 image", "save it as NIfTI-1");
    }
    if (bytes.order(ByteOrder.BIG_ENDIAN).getInt(MAGIC) != SINGLE_FILE) {
      throw Failures.unsupported("the header of a .hdr and .img pair", "save both as one .nii");
    }
    fields = bytes.order(bytes.getInt(0) == SIZE ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    if (axes() < 1 || axes() > 7 || IntStream.rangeClosed(1, 7).anyMatch(i -> length(i) < 1)) {
      throw Failures.damaged("its header claims an image with no pixels");
    }
    if (length(6) > 1 || length(7) > 1) {
      throw Failures.unsupported("more than five axes", "split it");
    }
    if (!(fields.getFloat(VOX_OFFSET) >= 0) || !Double.isFinite(intercept())) {
      throw Failures.damaged("its header has an offset that is not valid");
    }
  }

  /** Returns whether these first bytes of a file are those of a NIfTI header of any version. */
  static boolean isSignature(ByteBuffer start) {
    return startsWith(start, SIZE) || startsWith(start, NIFTI_2_SIZE);
  }

  /** Returns the little-endian start of a file, with the geometry of the one it was made from. */
  static byte[] encode(FileShape shape, ImagePlus image) {
    ByteBuffer out = ByteBuffer.allocate(FIRST_VOXEL).putInt(MAGIC, SINGLE_FILE);
    out.order(ByteOrder.LITTLE_ENDIAN).putInt(0, SIZE);
    int[] lengths = {shape.width, shape.height, shape.slices, shape.frames, shape.channels, 1, 1};
    int axes = 2;
    for (int i = 0; i < lengths.length; i++) {
      out.putShort(DIM + 2 + 2 * i, (short) lengths[i]).putFloat(PIXDIM + 4 + 4 * i, 1);
      axes = lengths[i] > 1 ? Math.max(axes, i + 1) : axes;
    }
    out.putShort(DATATYPE, (short) datatype(shape.type));
    out.putShort(BITPIX, (short) (shape.type.bytes() * Byte.SIZE));
    out.putFloat(VOX_OFFSET, FIRST_VOXEL).putFloat(SCL_SLOPE, 1).putFloat(PIXDIM, 1);
    Object source = image.getProperty(PROPERTY);
    if (source instanceof NiftiHeader) {
      NiftiHeader header = (NiftiHeader) source;
      header.copyGeometry(out);
      boolean same = IntStream.range(0, 7).allMatch(i -> header.length(i + 1) == lengths[i]);
      axes = same ? header.axes() : axes;
    } else {
      putScale(image.getCalibration(), out);
    }
    return out.putShort(DIM, (short) axes).array();
  }

  static void carry(ImagePlus source, ImagePlus image) {
    image.setProperty(PROPERTY, source.getProperty(PROPERTY));
  }

  /**
   * Returns whether two images have transforms that differ by over a tenth of a voxel in a term.
   */
  static boolean differInSpace(ImagePlus first, ImagePlus second) {
    if (!(first.getProperty(PROPERTY) instanceof NiftiHeader
        && second.getProperty(PROPERTY) instanceof NiftiHeader)) {
      return false;
    }
    NiftiHeader a = (NiftiHeader) first.getProperty(PROPERTY);
    NiftiHeader b = (NiftiHeader) second.getProperty(PROPERTY);
    return a.fields.getShort(SFORM_CODE) > 0
        && b.fields.getShort(SFORM_CODE) > 0
        && IntStream.range(0, 12)
            .map(term -> SROW_X + term * Float.BYTES)
            .anyMatch(
                at -> Math.abs(a.fields.getFloat(at) - b.fields.getFloat(at)) > 0.1 * a.step(1, 1));
  }

  ByteOrder order() {
    return fields.order();
  }

  /** Returns the length of an axis, counted from 1. */
  int length(int axis) {
    return axis <= axes() ? fields.getShort(DIM + 2 * axis) : 1;
  }

  /** An offset that lies inside the header means the least one. */
  long firstVoxel() {
    return Math.max(FIRST_VOXEL, (long) fields.getFloat(VOX_OFFSET));
  }

  /** Returns the number of samples of a voxel: more than one for colours. */
  int samples() {
    int datatype = fields.getShort(DATATYPE);
    return datatype == RGB ? 3 : datatype == RGBA ? 4 : 1;
  }

  SampleType sampleType() {
    for (Map.Entry<SampleType, Integer> type : DATATYPES.entrySet()) {
      if (type.getValue() == fields.getShort(DATATYPE)) {
        return type.getKey();
      }
    }
    if (samples() == 1) {
      throw Failures.unsupported(
          "complex voxels or ones of an unknown type", "save the phase or magnitude as floats");
    }
    return SampleType.UINT8;
  }

  /** A slope of zero, or one that is no number, means that the values are not scaled. */
  double slope() {
    return hasSlope() ? fields.getFloat(SCL_SLOPE) : 1;
  }

  double intercept() {
    return hasSlope() && !Float.isNaN(fields.getFloat(SCL_INTER)) ? fields.getFloat(SCL_INTER) : 0;
  }

  /** Gives an image the voxel size, and keeps the header with it for a result's geometry. */
  void applyTo(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    calibration.pixelWidth = step(1, 1);
    calibration.pixelHeight = step(2, 1);
    calibration.pixelDepth = step(3, 1);
    int length = fields.get(XYZT_UNITS) & 7;
    int time = (fields.get(XYZT_UNITS) >> 3) & 7;
    // Programs take a length without a unit for millimetres.
    calibration.setUnit(length > 0 && length < LENGTHS.size() ? LENGTHS.get(length) : "mm");
    if (length(4) > 1 && time > 0 && time < TIMES.size()) {
      calibration.frameInterval = step(4, 0);
      calibration.setTimeUnit(TIMES.get(time));
    }
    ImageProperties.setZStepStated(image, step(3, 0) > 0);
    image.setProperty(PROPERTY, this);
  }

  private int axes() {
    return fields.getShort(DIM);
  }

  private boolean hasSlope() {
    float slope = fields.getFloat(SCL_SLOPE);
    return slope != 0 && Float.isFinite(slope) && samples() == 1;
  }

  /** Goes through the float's text, so that 0.7 stays 0.7. */
  private double step(int axis, double absent) {
    float step = Math.abs(fields.getFloat(PIXDIM + 4 * axis));
    return step > 0 && Float.isFinite(step) ? Double.parseDouble(Float.toString(step)) : absent;
  }

  /** Copies the voxel size, both transforms, the timing of the slices and the description. */
  private void copyGeometry(ByteBuffer out) {
    int[][] floats = {{PIXDIM, VOX_OFFSET}, {SLICE_DURATION, GLMAX}, {QUATERN_B, INTENT_NAME}};
    for (int[] range : floats) {
      for (int at = range[0]; at < range[1]; at += Float.BYTES) {
        out.putFloat(at, fields.getFloat(at));
      }
    }
    IntStream.of(SLICE_START, SLICE_END, QFORM_CODE, SFORM_CODE)
        .forEach(at -> out.putShort(at, fields.getShort(at)));
    IntStream.concat(
            IntStream.of(DIM_INFO, SLICE_CODE, XYZT_UNITS), IntStream.range(DESCRIP, AUX_FILE))
        .forEach(at -> out.put(at, fields.get(at)));
  }

  /** A length that NIfTI has no unit for is given in micrometres. */
  private static void putScale(Calibration calibration, ByteBuffer out) {
    String unit = LENGTHS.indexOf(calibration.getUnit()) > 0 ? calibration.getUnit() : "\u00B5m";
    boolean known = isLength(calibration.getUnit());
    String[] units = {calibration.getXUnit(), calibration.getYUnit(), calibration.getZUnit()};
    double[] steps = {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth};
    for (int i = 0; i < steps.length; i++) {
      out.putFloat(
          PIXDIM + 4 + 4 * i, (float) Math.abs(steps[i] * LengthUnits.factor(units[i], unit)));
    }
    int time = 0;
    if (calibration.frameInterval > 0) {
      out.putFloat(PIXDIM + 16, (float) calibration.frameInterval);
      time = Math.max(0, TIMES.indexOf(calibration.getTimeUnit().replaceFirst("^s$", "sec")));
    }
    out.put(XYZT_UNITS, (byte) ((known ? LENGTHS.indexOf(unit) : 0) | time << 3));
  }

  private static boolean isLength(String unit) {
    return LengthUnits.factor(unit, "m") != LengthUnits.factor(unit, "mm");
  }

  private static int datatype(PixelType type) {
    return type == PixelType.RGB ? RGB : Objects.requireNonNull(DATATYPES.get(SampleType.of(type)));
  }

  private static boolean startsWith(ByteBuffer bytes, int size) {
    return bytes.getInt(0) == size || Integer.reverseBytes(bytes.getInt(0)) == size;
  }
}
