package org.fctsp.testing;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Jazzer's entry point, which calls the static method named by two system properties. */
public final class FuzzTarget {
    private static MethodHandle target;

    private FuzzTarget() {}

    public static void fuzzerInitialize() throws ReflectiveOperationException {
        target = MethodHandles.publicLookup()
                .findStatic(
                        Class.forName(System.getProperty("fuzz.class")),
                        System.getProperty("fuzz.method"),
                        MethodType.methodType(void.class, byte[].class));
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws Throwable {
        target.invokeExact(bytes);
    }
}
