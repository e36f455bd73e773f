import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.ClassVisitor;
import org.apache.xbean.asm9.Handle;
import org.apache.xbean.asm9.MethodVisitor;
import org.apache.xbean.asm9.Opcodes;

/**
 * Checks that each method the job jar calls is on the class path, on paths that no run takes too.
 */
public final class Linkage {
  private static final ClassLoader LOADER = ClassLoader.getSystemClassLoader();
  private static final Set<String> MISSING = new TreeSet<>();

  public static void main(String[] args) throws IOException {
    try (JarFile jar = new JarFile(args[0])) {
      for (JarEntry entry : jar.stream().toList()) {
        if (entry.getName().matches("org/eulersparse/.*\\.class")) {
          new ClassReader(jar.getInputStream(entry)).accept(new Calls(), 0);
        }
      }
    }
    MISSING.forEach(call -> System.err.println("Not in this Spark: " + call));
    System.exit(MISSING.isEmpty() ? 0 : 1);
  }

  private static void check(String owner, String name, String descriptor, boolean isInterface) {
    if (owner.matches("(\\[|java/|jdk/|sun/).*")) {
      return;
    }
    try {
      Class<?> type = Class.forName(owner.replace('/', '.'), false, LOADER);
      MethodType wanted = MethodType.fromMethodDescriptorString(descriptor, LOADER);
      if (type.isInterface() != isInterface
          || members(type).noneMatch(member -> matches(member, name, wanted))) {
        MISSING.add(owner + "." + name + descriptor);
      }
    } catch (ClassNotFoundException | TypeNotPresentException | LinkageError e) {
      MISSING.add(owner + "." + name + ": " + e);
    }
  }

  private static Stream<Executable> members(Class<?> type) {
    Stream<Executable> methods =
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .flatMap(ancestor -> Arrays.stream(ancestor.getDeclaredMethods()));
    return Stream.concat(
        methods,
        Stream.concat(
            Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredConstructors())));
  }

  private static boolean matches(Executable member, String name, MethodType wanted) {
    return Arrays.equals(member.getParameterTypes(), wanted.parameterArray())
        && (member instanceof Method method
            ? method.getName().equals(name) && method.getReturnType() == wanted.returnType()
            : name.equals("<init>"));
  }

  private static final class Calls extends ClassVisitor {
    Calls() {
      super(Opcodes.ASM9);
    }

    @Override
    public MethodVisitor visitMethod(int access, String id, String type, String sig, String[] ex) {
      return new MethodVisitor(Opcodes.ASM9) {
        @Override
        public void visitMethodInsn(int op, String owner, String name, String desc, boolean itf) {
          check(owner, name, desc, itf);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String desc, Handle how, Object... args) {
          for (Object argument : args) {
            if (argument instanceof Handle to && to.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
              check(to.getOwner(), to.getName(), to.getDesc(), to.isInterface());
            }
          }
        }
      };
    }
  }
}
