package sublabel.internal.runtime;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What solved blocks have to tell the report. It travels with their statistics, since a block may
 * be solved in another process or an earlier run. Its size is bounded. Immutable.
 */
public final class Findings implements Serializable {
  /** No finding. */
  public static final Findings NONE = new Findings();

  /** The most numbers that are kept under a key. */
  public static final int MOST_LISTED = 20;

  private static final long serialVersionUID = 1;

  private final TreeMap<String, Double> sums = new TreeMap<>();
  private final TreeMap<String, Double> maxima = new TreeMap<>();
  private final TreeMap<String, TreeSet<Long>> lists = new TreeMap<>();
  private final LinkedHashSet<String> warnings = new LinkedHashSet<>();

  private Findings() {}

  /** Returns a copy with an amount added to a key's {@link #sum}. */
  public Findings add(String key, double amount) {
    Findings copy = plus(NONE);
    copy.sums.merge(key, amount, Double::sum);
    return copy;
  }

  /** Returns a copy in which a key's {@link #max} is at least a value. */
  public Findings raise(String key, double value) {
    Findings copy = plus(NONE);
    copy.maxima.merge(key, value, Math::max);
    return copy;
  }

  /** Returns a copy with a number, such as that of a slice, among those {@link #listed}. */
  public Findings list(String key, long number) {
    Findings copy = plus(NONE);
    copy.include(key, number);
    return copy;
  }

  /** Returns a copy with a warning, which is kept once however many blocks give it. */
  public Findings warn(String warning) {
    Findings copy = plus(NONE);
    copy.warnings.add(warning);
    return copy;
  }

  /** Returns these findings and those of other blocks together. */
  public Findings plus(Findings other) {
    Findings both = new Findings();
    for (Findings part : new Findings[] {this, other}) {
      both.warnings.addAll(part.warnings);
      part.sums.forEach((key, amount) -> both.sums.merge(key, amount, Double::sum));
      part.maxima.forEach((key, value) -> both.maxima.merge(key, value, Math::max));
      for (Map.Entry<String, TreeSet<Long>> list : part.lists.entrySet()) {
        list.getValue().forEach(number -> both.include(list.getKey(), number));
      }
    }
    return both;
  }

  /** Returns the sum of a key's amounts; 0 if there is none. */
  public double sum(String key) {
    return sums.getOrDefault(key, 0.0);
  }

  /** Returns the greatest of a key's values; 0 if there is none. */
  public double max(String key) {
    return maxima.getOrDefault(key, 0.0);
  }

  /** Returns a key's distinct numbers in rising order, up to {@link #MOST_LISTED} of them. */
  public List<Long> listed(String key) {
    return new ArrayList<>(lists.getOrDefault(key, new TreeSet<>()));
  }

  /** Returns the warnings in the order in which they were first given. */
  public List<String> warnings() {
    return new ArrayList<>(warnings);
  }

  private void include(String key, long number) {
    TreeSet<Long> numbers = lists.computeIfAbsent(key, absent -> new TreeSet<>());
    numbers.add(number);
    if (numbers.size() > MOST_LISTED) {
      numbers.pollLast();
    }
  }
}
