package mlmcfv.parallel.mpj;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import mpi.MPI;
import xdev.smpdev.SMPDevProcess;

/**
 * MPJ keeps the state of a rank, and that of the device, in static fields. This loader gives a rank
 * or a device its own copy of those classes. It shares all others, so that the kernels are compiled
 * once.
 */
final class RankLoader extends URLClassLoader {
  private static final ClassLoader PROGRAM = RankLoader.class.getClassLoader();
  private static final AtomicBoolean PROGRAM_TAKEN = new AtomicBoolean();

  /** The classes of the upper layers that the device passes from one rank to another. */
  private static final Set<String> PASSED_BY_DEVICE =
      Set.of(
          "mpi.MPIException",
          "mpjdev.CompletionHandler",
          "mpjdev.Constants",
          "mpjdev.MPJDevException",
          "mpjdev.Request",
          "mpjdev.Request$WaitanyQue",
          "mpjdev.Status");

  private final boolean ownsDevice;

  private RankLoader(ClassLoader parent, boolean ownsDevice) {
    super(
        new URL[] {origin(MPI.class), origin(SMPDevProcess.class), origin(MpiRank.class)}, parent);
    this.ownsDevice = ownsDevice;
  }

  /**
   * A loader with an unused device, which also serves the device's first rank. The first is the
   * program's own, whose classes come ready-made from the class-data archive.
   */
  static ClassLoader forDevice() {
    return PROGRAM_TAKEN.getAndSet(true) ? new RankLoader(PROGRAM, true) : PROGRAM;
  }

  /** A loader for one more rank on the given device. */
  static ClassLoader forRank(ClassLoader device) {
    return new RankLoader(device, false);
  }

  /** Whether the class of this name is part of MPJ. */
  static boolean isMpj(String name) {
    return isUpperLayer(name) || name.startsWith("xdev.") || name.startsWith("mpjbuf.");
  }

  private static boolean isUpperLayer(String name) {
    return name.startsWith("mpi.") || name.startsWith("mpjdev.");
  }

  private boolean owns(String name) {
    return name.equals(MpiRank.class.getName())
        || (ownsDevice ? isMpj(name) : isUpperLayer(name) && !PASSED_BY_DEVICE.contains(name));
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!owns(name)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  private static URL origin(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
