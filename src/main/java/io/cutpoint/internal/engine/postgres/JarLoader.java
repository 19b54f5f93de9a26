package io.cutpoint.internal.engine.postgres;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.AllPermission;
import java.security.CodeSource;
import java.security.PermissionCollection;
import java.security.Permissions;

/**
 * Loads the installed jars into PL/Java's JVM, apart from the classes of its other functions.
 *
 * <p>The C layer defines this class from its class file alone, so it may use nothing but the JDK.
 * The jars are part of a C extension that a superuser installed, and are trusted as that is:
 * PL/Java's policy, which would keep OR-Tools from loading, goes on applying to all other code.
 */
final class JarLoader extends URLClassLoader {
  private JarLoader(URL jar) {
    super("cutpoint", new URL[] {jar}, ClassLoader.getPlatformClassLoader());
  }

  static Class<?> backend(String libraryDir) throws MalformedURLException, ClassNotFoundException {
    URL jar = new File(libraryDir, "cutpoint.jar").toURI().toURL();
    return Class.forName("io.cutpoint.internal.engine.postgres.Backend", true, new JarLoader(jar));
  }

  @Override
  protected PermissionCollection getPermissions(CodeSource source) {
    Permissions permissions = new Permissions();
    permissions.add(new AllPermission());
    return permissions;
  }
}
