package org.glucotrial.numeric.simd;

/**
 * Hot loops come in pairs: a class whose name starts with Vector, and a scalar one that performs
 * the same IEEE operations in the same order, and so gives the same bits.
 *
 * <p>Java 17's JIT falls back to allocating every vector, at times and for the rest of a run,
 * unless the vector classes keep to one species of floats, use no mask, and have no helper that
 * takes or returns a vector.
 */
public final class Simd {
  /** Whether this JVM was started with the incubator module. */
  public static final boolean VECTORISED =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  /** Added to inputs, so that nothing decays into denormal numbers, which are slow. */
  public static final float TRICKLE = 1e-12f;

  private Simd() {}

  /** The interface's implementation named Vector and then its own name, or else the scalar one. */
  public static <T> T fastest(Class<T> type, T scalar) {
    if (!VECTORISED) {
      return scalar;
    }
    try {
      // By name, since that class is compiled apart and cannot load without the module.
      return Class.forName(type.getPackageName() + ".Vector" + type.getSimpleName())
          .asSubclass(type)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "the SIMD implementation of " + type.getSimpleName() + " is missing from this build", e);
    }
  }
}
