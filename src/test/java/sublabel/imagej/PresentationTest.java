package sublabel.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sublabel.command.Job;
import sublabel.command.Option;

/** What the commands declare for their dialogs. */
class PresentationTest {
  private static final Set<String> ALL_AXES = Set.of("channels", "slices", "frames");

  @ParameterizedTest
  @MethodSource("sublabel.command.Job#all")
  void theFirstPageHasNoSymbols(Job job) {
    for (Option option : job.options()) {
      Presentation shown = Presentation.of(job, option);
      String text = option.label() + " " + shown.words();
      assertFalse(
          shown.isBasic() && text.matches("(?i).*\\b(lambda|alpha|nu|congruent|auto|true)\\b.*"),
          text);
    }
  }

  @ParameterizedTest
  @MethodSource("sublabel.command.Job#all")
  void wordsStartsAndConditionsFitTheOptions(Job job) {
    Map<String, String> starts = new HashMap<>();
    for (Option option : job.options()) {
      Presentation shown = Presentation.of(job, option);
      assertEquals(option.choices().size(), shown.words().size(), option.key());
      starts.put(option.key(), shown.start());
    }
    Map<String, String> values = job.check(starts);
    assertTrue(
        job.options().stream()
                .filter(o -> Presentation.of(job, o).hasEffect(values, ALL_AXES))
                .count()
            > 1);
  }

  @Test
  void anOptionHasNoEffectWhereItsConditionFails() {
    Job rof = Job.named("rof");
    Presentation strength = Presentation.of(rof, rof.option("strength"));
    assertTrue(strength.hasEffect(rof.check(Map.of()), ALL_AXES));
    assertFalse(strength.hasEffect(rof.check(Map.of("lambda", "1")), ALL_AXES));
    assertFalse(Presentation.of(rof, rof.option("dims")).hasEffect(rof.check(Map.of()), Set.of()));
  }
}
