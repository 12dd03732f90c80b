/**
 * The denoisers: {@link sublabel.denoise.Restoration} for the job {@code denoise}, and {@link
 * sublabel.denoise.Denoising} for {@code rof} and {@code robust}.
 */
@NullMarked
package sublabel.denoise;

import org.jspecify.annotations.NullMarked;
