package sublabel.internal.scijava;

import sublabel.model.InvalidInputException;

/** Checks the libraries that the host brings, before a job fails on them with a linkage error. */
public final class Libraries {
  private Libraries() {}

  /** Refuses to go on if ImgLib2 or SciJava is missing, or ImgLib2 is too old. */
  public static void require() {
    require(Libraries.class.getClassLoader());
  }

  static void require(ClassLoader loader) {
    try {
      loader.loadClass("org.scijava.command.Command");
      Class<?> image = loader.loadClass("net.imglib2.RandomAccessibleInterval");
      image.getMethod("getType");
      image.getMethod("cursor");
    } catch (ClassNotFoundException e) {
      throw new InvalidInputException(
          "ImgLib2 or SciJava is missing: unpack the jars folder of Sublabel's zip into ImageJ's folder too.",
          e);
    } catch (NoSuchMethodException e) {
      throw new InvalidInputException(
          "This ImgLib2 is too old. Sublabel needs ImgLib2 7.1 or later, which comes with Fiji 2.16 and later: run Help > Update.",
          e);
    }
  }
}
