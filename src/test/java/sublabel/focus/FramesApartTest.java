package sublabel.focus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Destination;
import sublabel.internal.blocks.Walk;
import sublabel.job.Result;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/** A frame of either z-stack job follows from the source and the stored surveys alone. */
class FramesApartTest {
  @ParameterizedTest
  @ValueSource(strings = {"focus", "surface"})
  void frameIsTheSameInAnotherRun(String name) {
    SimulatedStack scene = SimulatedStack.of(48, 40).slices(8).grain(2).noise(0.06).build();
    float[] pixels = Arrays.copyOf(scene.pixels(), 3 * scene.pixels().length);
    for (int i = 0; i < scene.pixels().length; i++) {
      pixels[pixels.length - 1 - i] = pixels[i];
    }
    Map<String, Hyperstack> input =
        Map.of("input", Hyperstack.of(ArrayImgs.floats(pixels, 48, 40, 8, 3)));
    Job job = Job.named(name);
    Result whole = job.run(input, Map.of(), Progress.NONE);

    List<byte[]> surveys = new ArrayList<>();
    List<byte[]> solved = new ArrayList<>();
    for (int frame = 2; frame >= 0; frame--) {
      Result part = job.run(input, Map.of(), Progress.NONE, new OneFrame(frame, surveys, solved));
      assertArrayEquals(whole.stack().plane(0, 0, frame), part.stack().plane(0, 0, frame));
      if (frame == 0) {
        assertTrue(whole.report().warnings().toString().contains("blank"));
        assertEquals(whole.report().warnings(), part.report().warnings());
        assertEquals(whole.report().details(), part.report().details());
      }
    }
    assertTrue(surveys.stream().mapToInt(bytes -> bytes.length).sum() < 2000);
  }

  /** Solves one frame, and takes what earlier runs have stored. */
  private static final class OneFrame implements Destination {
    private final int frame;
    private final List<byte[]> surveys;
    private final List<byte[]> solved;
    private int next;

    OneFrame(int frame, List<byte[]> surveys, List<byte[]> solved) {
      this.frame = frame;
      this.surveys = surveys;
      this.solved = solved;
    }

    @Override
    public <S extends Serializable> S survey(Class<S> type, Supplier<S> survey) {
      if (next == surveys.size()) {
        surveys.add(store(survey.get()));
      }
      return type.cast(load(surveys.get(next++)));
    }

    @Override
    public Statistics solve(Walk walk, Progress progress, Walk.Task task) {
      solved.add(store(task.solve(walk.block(frame), progress)));
      return solved.stream()
          .map(bytes -> (Statistics) load(bytes))
          .reduce(Statistics::plus)
          .orElseThrow();
    }

    private static byte[] store(Object value) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      } catch (IOException e) {
        throw new AssertionError(e);
      }
      return bytes.toByteArray();
    }

    private static Object load(byte[] bytes) {
      try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
        return in.readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new AssertionError(e);
      }
    }
  }
}
