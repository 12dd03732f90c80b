/** What the hosts tell a user about the CPU and the GPUs. */
@NullMarked
package sublabel.internal.devices;

import org.jspecify.annotations.NullMarked;
