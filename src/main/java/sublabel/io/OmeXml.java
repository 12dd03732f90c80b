package sublabel.io;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import sublabel.internal.imageplus.ImageProperties;
import sublabel.internal.units.LengthUnits;

/** The description of an OME-TIFF: the images of its set of files, with their axes and scale. */
final class OmeXml {
  private static final Pattern ROOT = Pattern.compile("(<!--)|<(\\w{1,20}:)?OME[\\s>]");

  /** Some writers copy the names that users type into the XML as they are. */
  private static final Pattern NOT_XML =
      Pattern.compile(
          "&(?!(amp|lt|gt|quot|apos|#x?\\p{XDigit}{1,7});)|[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]");

  private static final String MICROMETRE = "\u00B5m";

  /** A TiffData element: a run of planes in consecutive directories of one file. */
  static final class Run {
    final int[] first;
    final int directory;
    final int count;
    String uuid = "";
    String file = "";

    Run(XMLStreamReader xml) {
      first = new int[3];
      Arrays.setAll(first, axis -> integer(xml, "First" + "CZT".charAt(axis), 0));
      directory = integer(xml, "IFD", 0);
      boolean placed = xml.getAttributeValue(null, "IFD") != null;
      count = integer(xml, "PlaneCount", placed ? 1 : Integer.MAX_VALUE);
    }
  }

  /** A Pixels element. */
  static final class Pixels {
    final List<Run> runs = new ArrayList<>();
    private final Map<String, String> attributes = new HashMap<>();

    Pixels(XMLStreamReader xml) {
      for (int i = 0; i < xml.getAttributeCount(); i++) {
        attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
      }
    }

    /** SizeC counts the samples of a page as well. */
    AxisOrder axes(int samples) {
      String order = attributes.getOrDefault("DimensionOrder", "XYZCT");
      if (!order.startsWith("XY") || !AxisOrder.isPermutation(order.substring(2))) {
        throw Failures.damaged("its OME-XML has no valid DimensionOrder");
      }
      int[] lengths = new int[3];
      for (int i = 0; i < lengths.length; i++) {
        char letter = order.charAt(2 + i);
        int size = integer(attributes.get("Size" + letter), 1);
        lengths[i] = Math.max(1, letter == 'C' ? size / Math.max(1, samples) : size);
      }
      return new AxisOrder(order.substring(2), lengths);
    }

    /** Gives all axes the unit of X. */
    void calibrate(ImagePlus image) {
      Calibration calibration = image.getCalibration();
      if (size('X') > 0 || size('Z') > 0) {
        String unit = unit(size('X') > 0 ? 'X' : 'Z');
        calibration.setUnit(unit);
        calibration.pixelWidth = size('X', unit, 1);
        calibration.pixelHeight = size('Y', unit, calibration.pixelWidth);
        calibration.pixelDepth = size('Z', unit, 1);
        ImageProperties.setZStepStated(image, size('Z') > 0);
      }
      calibration.frameInterval = Numbers.finite(attributes.get("TimeIncrement"), 0);
      if (calibration.frameInterval != 0) {
        calibration.setTimeUnit(attributes.getOrDefault("TimeIncrementUnit", "s"));
      }
    }

    private double size(char axis) {
      return Numbers.finite(attributes.get("PhysicalSize" + axis), 0);
    }

    private double size(char axis, String unit, double absent) {
      return size(axis) > 0 ? size(axis) * LengthUnits.factor(unit(axis), unit) : absent;
    }

    private String unit(char axis) {
      return attributes
          .getOrDefault("PhysicalSize" + axis + "Unit", MICROMETRE)
          .replaceFirst("^(um|\u03BCm|microns?)$", MICROMETRE);
    }
  }

  final List<Pixels> images = new ArrayList<>();

  /** The identifier of the file that holds this description. */
  String uuid = "";

  private OmeXml() {}

  /** Reads the root element, and so passes over any text around it; nothing if it is no XML. */
  static Optional<OmeXml> parse(String description) {
    OmeXml ome = new OmeXml();
    String text = NOT_XML.matcher(description.substring(root(description))).replaceAll("_");
    XMLInputFactory factory = XMLInputFactory.newInstance();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
      int depth = 0;
      do {
        int event = xml.next();
        if (event == XMLStreamReader.START_ELEMENT) {
          ome.take(xml, depth);
        }
        // Taking an element's text moves the reader to its end.
        depth += xml.isStartElement() ? 1 : event == XMLStreamReader.END_ELEMENT ? -1 : 0;
      } while (depth > 0);
      return Optional.of(ome);
    } catch (XMLStreamException notWellFormed) {
      return Optional.empty();
    }
  }

  static boolean describes(String description) {
    return root(description) >= 0;
  }

  private static int root(String description) {
    Matcher root = ROOT.matcher(description);
    for (int from = 0;
        from >= 0 && root.find(from);
        from = description.indexOf("-->", root.end())) {
      if (root.group(1) == null) {
        return root.start();
      }
    }
    return -1;
  }

  private void take(XMLStreamReader xml, int depth) throws XMLStreamException {
    String name = xml.getLocalName();
    List<Run> runs = images.isEmpty() ? new ArrayList<>() : images.get(images.size() - 1).runs;
    if (depth == 0) {
      uuid = text(xml, "UUID");
    } else if (name.equals("Pixels")) {
      images.add(new Pixels(xml));
    } else if (name.equals("TiffData")) {
      runs.add(new Run(xml));
    } else if (name.equals("UUID") && !runs.isEmpty()) {
      Run run = runs.get(runs.size() - 1);
      run.file = text(xml, "FileName").intern();
      run.uuid = xml.getElementText().trim().intern();
    }
  }

  private static String text(XMLStreamReader xml, String attribute) {
    String text = xml.getAttributeValue(null, attribute);
    return text == null ? "" : text.trim();
  }

  private static int integer(XMLStreamReader xml, String attribute, int absent) {
    return integer(xml.getAttributeValue(null, attribute), absent);
  }

  private static int integer(@Nullable String text, int absent) {
    if (text != null && !text.trim().matches("\\+?\\d{1,9}")) {
      throw Failures.damaged("its OME-XML has a size or an index that is no whole number");
    }
    return text == null ? absent : Integer.parseInt(text.trim());
  }
}
