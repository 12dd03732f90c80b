package sublabel.denoise;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import sublabel.internal.blocks.Destination;

/** Hands the first run's survey to all later ones, as a dialog's preview does. */
public final class KeptSurvey implements Destination {
  private final Map<Class<?>, Object> kept = new HashMap<>();

  @Override
  public <S extends Serializable> S survey(Class<S> type, Supplier<S> survey) {
    return type.cast(kept.computeIfAbsent(type, absent -> survey.get()));
  }
}
