package sublabel.imagej;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sublabel.internal.blocks.Destination;
import sublabel.internal.dialog.PreviewSurvey;
import sublabel.solver.Progress;

/**
 * What a job has measured on the whole image, for its preview of a part: the automatic values and
 * the survey. Measuring reads all planes, so both are kept for as long as they hold. One thread
 * uses it.
 */
final class Measurements implements Destination {
  private final Map<Map<String, String>, Map<String, String>> resolved = new HashMap<>();
  private Map<String, String> options = Collections.emptyMap();
  private @Nullable PreviewSurvey survey;
  private @Nullable Object basis;

  /** Measures what is not yet known of a call, and refuses it as its run would. */
  void update(Snapshot input, Progress progress) {
    if (!input.basis().equals(basis)) {
      basis = input.basis();
      survey = null;
      resolved.clear();
    }
    options =
        resolved.computeIfAbsent(
            input.optionsForMainResult(),
            given -> input.job().resolve(input.images(), given, progress, this));
  }

  /** Returns the options as the run that OK starts would resolve them. */
  Map<String, String> options() {
    return options;
  }

  /** Returns what the job has found, or an empty text. */
  String findings() {
    return survey == null ? "" : survey.findings();
  }

  @Override
  public <S extends Serializable> S survey(Class<S> type, Supplier<S> make) {
    if (type.isInstance(survey)) {
      return type.cast(survey);
    }
    S made = make.get();
    if (made instanceof PreviewSurvey) {
      survey = (PreviewSurvey) made;
    }
    return made;
  }
}
