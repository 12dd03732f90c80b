package sublabel.io;

import ij.measure.Calibration;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import sublabel.model.InvalidInputException;

/** The description of an OME-TIFF: the axes, physical sizes and pages of its first image. */
final class OmeXml {
  private static final String MICROMETRE = "\u00B5m";
  private static final List<String> METRIC_UNITS = Arrays.asList("pm", "nm", MICROMETRE, "mm", "m");

  private final Map<String, String> pixels = new HashMap<>();
  private final List<Map<String, String>> tiffData = new ArrayList<>();
  private int images;

  private OmeXml(String description) {
    XMLInputFactory factory = XMLInputFactory.newInstance();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(description.trim()));
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          take(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new InvalidInputException("The file is damaged: its OME-XML is not well-formed.", e);
    }
  }

  static boolean describes(String description) {
    return description.trim().matches("(?s)<.*OME>");
  }

  static TiffPageLayout layout(TiffPage first, int pages, Consumer<String> warnings) {
    OmeXml ome = new OmeXml(first.description());
    AxisOrder axes = ome.axes(first.samples());
    int[] pageOfPlane = axes.planes() <= pages ? ome.pageOfPlane(axes) : new int[0];
    if (ome.images == 0
        || pageOfPlane.length == 0
        || IntStream.of(pageOfPlane).anyMatch(page -> page >= pages)) {
      warnings.accept("This is one part of a set of OME files; its pages are read as slices.");
      return new TiffPageLayout(AxisOrder.slices(pages), ome.calibration());
    }
    if (axes.planes() < pages) {
      warnings.accept("Only the first of the file's images is read.");
    }
    return new TiffPageLayout(axes, ome.calibration(), plane -> pageOfPlane[plane]);
  }

  private void take(XMLStreamReader xml) {
    if (xml.getLocalName().equals("Pixels") && ++images == 1) {
      pixels.putAll(attributes(xml));
    } else if (xml.getLocalName().equals("TiffData") && images == 1) {
      tiffData.add(attributes(xml));
    }
  }

  private static Map<String, String> attributes(XMLStreamReader xml) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    return attributes;
  }

  /** SizeC counts the samples of a page as well. */
  private AxisOrder axes(int samples) {
    String letters = pixels.getOrDefault("DimensionOrder", "XYZCT").substring(2);
    int[] lengths = new int[letters.length()];
    for (int i = 0; i < lengths.length; i++) {
      char letter = letters.charAt(i);
      lengths[i] = Math.max(1, integer(pixels, "Size" + letter, 1) / (letter == 'C' ? samples : 1));
    }
    return new AxisOrder(letters, lengths);
  }

  /** Each TiffData element places a run of planes; without any, they are in the pages' order. */
  private int[] pageOfPlane(AxisOrder axes) {
    int[] pages = IntStream.range(0, axes.planes()).toArray();
    for (Map<String, String> run : tiffData) {
      int plane =
          axes.index(
              integer(run, "FirstC", 0), integer(run, "FirstZ", 0), integer(run, "FirstT", 0));
      int count = integer(run, "PlaneCount", run.containsKey("IFD") ? 1 : pages.length);
      for (int i = 0; i < count && plane + i < pages.length; i++) {
        pages[plane + i] = integer(run, "IFD", 0) + i;
      }
    }
    return pages;
  }

  private Calibration calibration() {
    Calibration calibration = new Calibration();
    if (pixels.containsKey("PhysicalSizeX") || pixels.containsKey("PhysicalSizeZ")) {
      String unit = unit(pixels.containsKey("PhysicalSizeX") ? 'X' : 'Z');
      calibration.setUnit(unit);
      calibration.pixelWidth = size('X', unit);
      calibration.pixelHeight = size('Y', unit);
      calibration.pixelDepth = size('Z', unit);
    }
    if (pixels.containsKey("TimeIncrement")) {
      calibration.frameInterval = Double.parseDouble(pixels.get("TimeIncrement"));
      calibration.setTimeUnit(pixels.getOrDefault("TimeIncrementUnit", "s"));
    }
    return calibration;
  }

  /** Returns the size along an axis in one unit for all, as the total variation needs it. */
  private double size(char axis, String unit) {
    String size = pixels.get("PhysicalSize" + axis);
    if (size == null) {
      return 1;
    }
    if (unit(axis).equals(unit)) {
      return Double.parseDouble(size);
    }
    return Double.parseDouble(size) * Math.pow(10, exponent(unit(axis)) - exponent(unit));
  }

  private static int exponent(String unit) {
    if (unit.equals("cm")) {
      return -2;
    }
    if (!METRIC_UNITS.contains(unit)) {
      throw new InvalidInputException(
          "The axes have different units, and \"" + unit + "\" cannot be converted.");
    }
    return 3 * (METRIC_UNITS.indexOf(unit) - METRIC_UNITS.indexOf("m"));
  }

  private String unit(char axis) {
    return pixels
        .getOrDefault("PhysicalSize" + axis + "Unit", MICROMETRE)
        .replaceFirst("^(um|\u03BCm|microns?)$", MICROMETRE);
  }

  private static int integer(Map<String, String> attributes, String name, int absent) {
    String text = attributes.get(name);
    return text == null ? absent : Integer.parseInt(text.trim());
  }
}
