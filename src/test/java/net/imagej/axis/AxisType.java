package net.imagej.axis;

/** A test double of ImageJ2's interface, which is not on Maven Central. */
public interface AxisType {
  String getLabel();
}
