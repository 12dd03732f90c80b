package sublabel.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a macro finds in a result, from one run of a real ImageJ. */
class ResultsIT {
  private static final String MACRO =
      """
      function part(name) { close('*'); random('seed', 1); print('# ' + name); }
      function noisy(title, type, channels, slices) {
        newImage(title, type + ' ramp', 48, 40, channels, slices, 1);
        run('Add Specified Noise...', 'stack standard=20');
      }
      function kept() {
        getSelectionBounds(x, y, width, height);
        print(Overlay.size, selectionType(), x, width, Property.get('stain'), getInfo('Lens'));
      }

      part('kept');
      noisy('cells', '8-bit', 1, 4);
      setVoxelSize(0.5, 0.5, 2, 'um');
      run('Scale Bar...', 'width=5 height=2 hide overlay');
      Property.set('stain', 'DAPI');
      setMetadata('Info', 'Lens = 63x');
      makeOval(4, 4, 30, 30);
      run('Sublabel ROF Denoise', 'lambda=auto'); kept();
      selectImage('cells'); run('Sublabel Depth from Focus', 'lambda=auto'); kept();

      part('info');
      noisy('cells', '8-bit', 1, 1);
      Property.set('stain', 'DAPI');
      run('Sublabel ROF Denoise', 'lambda=9');
      run('Sublabel ROF Denoise', 'lambda=0.123456789');
      print(getImageInfo());
      print('# property');
      print(Property.get('sublabel.lambda'));

      part('in place');
      noisy('own', '8-bit color-mode', 2, 3);
      id = getImageID();
      run('Duplicate...', 'title=before duplicate');
      selectImage(id); Stack.setPosition(2, 2, 1);
      run('Sublabel ROF Denoise', 'lambda=0.1;0.2 slice');
      print(getTitle(), nSlices); close();
      selectImage(id);
      run('Sublabel ROF Denoise', 'lambda=0.1;0.2 inplace slice');
      print(getImageID() - id, nImages, Property.get('sublabel.lambda'));
      imageCalculator('Difference create stack', id, 'before');
      for (n = 1; n <= nSlices; n++) { setSlice(n); if (getValue('Max') > 0) print('changed', n); }

      part('same');
      noisy('file', '16-bit', 1, 1);
      run('Sublabel ROF Denoise', 'lambda=1'); rename('apart');
      selectImage('file'); run('Sublabel ROF Denoise', 'lambda=1 inplace');
      imageCalculator('Difference create', 'file', 'apart');
      print(getValue('Max'));

      part('files');
      function same(one, other) {
        imageCalculator('Difference create 32-bit stack', one, other);
        Stack.getStatistics(count, mean, min, max); print(max);
      }
      noisy('cells', '16-bit', 2, 3);
      setVoxelSize(0.5, 0.5, 2, 'um');
      run('Sublabel ROF Denoise', 'lambda=1'); rename('heap');
      selectImage('cells'); run('Sublabel ROF Denoise', 'lambda=1 save=[' + getArgument() + 'a b.tif]');
      getVoxelSize(x, y, z, unit);
      print(getTitle(), is('Virtual Stack'), z, Property.get('sublabel.lambda'));
      same('a b.tif', 'heap');
      selectImage('cells'); makeOval(4, 4, 30, 30);
      run('Sublabel Depth from Focus', 'lambda=auto'); close('cells-fused'); run('Select None'); rename('height');
      selectImage('cells'); run('Sublabel Depth from Focus', 'save=[' + getArgument() + 'h.tif]');
      run('Select None');
      print(getValue(0, 0), getValue(20, 20) - onHeap(), isOpen('h-fused.tif'));
      function onHeap() { selectImage('height'); return getValue(20, 20); }

      part('no data');
      noisy('gaps', '32-bit', 1, 1); Property.set('NoData', '-9999'); setPixel(9, 9, -9999);
      makeRectangle(4, 4, 30, 30);
      run('Sublabel ROF Denoise', 'lambda=1');
      valid = getPixel(10, 9) > -100;
      print(getPixel(9, 9), valid, Property.get('NoData'));

      part('titles');
      noisy('same', '8-bit', 1, 1); noisy('same', '8-bit', 1, 1);
      run('Sublabel ROF Denoise', 'lambda=1 input=same');
      print(Property.get('sublabel.warnings'));
      run('Sublabel Stereo', 'left=same right=same');
      print('went on');
      """;

  private static String output;

  @BeforeAll
  static void run(@TempDir Path folder) throws Exception {
    output = new Installation(folder).batch(MACRO);
  }

  @Test
  void resultsKeepOverlaySelectionPropertiesAndInfo() {
    assertLinesMatch(List.of("1 1 4 30 DAPI 63x", "1 1 4 30 DAPI 63x"), part("kept"), output);
  }

  @Test
  void showInfoListsTheLastReportSortedAndRounded() {
    List<String> report = part("info").stream().filter(line -> line.startsWith("  s")).toList();
    assertEquals(report.stream().sorted(String.CASE_INSENSITIVE_ORDER).toList(), report, output);
    assertTrue(report.containsAll(List.of("  stain: DAPI", "  sublabel.lambda: 0.123457")), output);
    assertFalse(
        String.join(" ", part("info")).matches(".*(characters>|[1-9]\\d{8}|lambda=9).*"), output);
    assertEquals(List.of("0.123456789"), part("property"));
  }

  @Test
  void oneChannelOfOneSliceIsInView() {
    assertEquals(List.of("own-denoised 1", "0 2 0.1;0.2", "changed 4"), part("in place"), output);
  }

  @Test
  void inPlaceGivesThePixelsOfANewImage() {
    assertEquals(List.of("0"), part("same"), output);
  }

  @Test
  void savedResultsAreThoseOfTheHeap() {
    assertEquals(List.of("a b.tif 1 2 1.0", "0", "NaN 0 1"), part("files"), output);
  }

  @Test
  void aSelectionKeepsTheFillValue() {
    assertEquals(List.of("-9999 1 -9999.0"), part("no data"), output);
  }

  @Test
  void aSharedTitleWarnsAndIsRefusedForBothViews() {
    String shared = "2 open images have the title \"same\".*";
    assertLinesMatch(
        List.of("Sublabel ROF Denoise: " + shared, shared, "Sublabel Stereo: " + shared),
        part("titles"),
        output);
  }

  private static List<String> part(String name) {
    return output
        .lines()
        .dropWhile(line -> !line.equals("# " + name))
        .skip(1)
        .takeWhile(line -> !line.startsWith("# "))
        .filter(line -> name.equals("titles") || !line.startsWith("Sublabel "))
        .toList();
  }
}
