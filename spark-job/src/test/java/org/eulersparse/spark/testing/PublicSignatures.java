package org.eulersparse.spark.testing;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Describes public types as lines of the form {@code type: fact}, each of which a user's program
 * may rely on. It needs only the JDK, so it also runs as a source file beside a released jar.
 */
public final class PublicSignatures {
  private PublicSignatures() {}

  /** Prints the lines of a jar's types outside {@code internal}. It must be on the class path. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    SortedSet<String> lines = new TreeSet<>();
    try (JarFile jar = new JarFile(args[0])) {
      for (String path : jar.stream().map(JarEntry::getName).toList()) {
        if (path.matches("org/eulersparse/.*\\.class") && !path.contains("/internal/")) {
          lines.addAll(declared(load(path.replaceFirst("\\.class$", "").replace('/', '.'))));
        }
      }
    }
    lines.forEach(System.out::println);
  }

  /** The type with this binary name, not initialised. */
  public static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, PublicSignatures.class.getClassLoader());
  }

  /** What a type declares itself, and what its implementations must supply. */
  public static List<String> declared(Class<?> type) {
    return lines(type, Stream.of(type));
  }

  /** The same with inherited members, since moving one up to a supertype breaks no caller. */
  public static List<String> offered(Class<?> type) {
    return lines(type, ancestry(type));
  }

  /** A line for each abstract method of a type, inherited ones included. */
  public static List<String> required(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(method -> type.getName() + ": implementations supply " + call(method))
        .toList();
  }

  /** Of the interfaces, users implement only these; the others they get from the library. */
  public static boolean implementedByUsers(Class<?> type) {
    return type.isAnnotationPresent(FunctionalInterface.class)
        || type.getName().equals("org.eulersparse.cycles.CycleDecomposition");
  }

  private static List<String> lines(Class<?> type, Stream<Class<?>> owners) {
    if (!visible(type)) {
      return List.of();
    }
    Stream<String> facts =
        Stream.concat(Stream.of(heading(type)), owners.flatMap(owner -> contents(owner, type)));
    return Stream.concat(
            facts.map(fact -> type.getName() + ": " + fact),
            implementedByUsers(type) ? required(type).stream() : Stream.empty())
        .toList();
  }

  private static boolean visible(Class<?> type) {
    return type == null || (visible(type.getModifiers()) && visible(type.getEnclosingClass()));
  }

  private static boolean visible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static Stream<Class<?>> ancestry(Class<?> type) {
    Stream<Class<?>> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()));
    return Stream.concat(Stream.of(type), parents.flatMap(PublicSignatures::ancestry));
  }

  private static String heading(Class<?> type) {
    String variables = variables(type.getTypeParameters());
    if (type.isEnum()) {
      return "enum";
    } else if (type.isRecord()) {
      return "record" + variables + join(type.getRecordComponents(), RecordComponent::getName);
    }
    String kind = type.isInterface() ? "interface" : "class";
    boolean abstractClass = !type.isInterface() && Modifier.isAbstract(type.getModifiers());
    return (type.isSealed() ? "sealed " : "")
        + (abstractClass ? "abstract " : "")
        + kind
        + variables;
  }

  /** The supertypes and members that {@code type} has from {@code owner}. */
  private static Stream<String> contents(Class<?> owner, Class<?> type) {
    Stream<String> parents =
        Stream.concat(
                Stream.ofNullable(owner.getGenericSuperclass()),
                Arrays.stream(owner.getGenericInterfaces()))
            .filter(parent -> parent != Object.class)
            .map(parent -> "extends " + parent.getTypeName());
    Stream<String> members =
        Stream.<Member[]>of(
                owner.getDeclaredFields(),
                owner.getDeclaredConstructors(),
                owner.getDeclaredMethods())
            .flatMap(Arrays::stream)
            .filter(member -> visible(member.getModifiers()) && !member.isSynthetic())
            .filter(member -> owner == type || inherited(member))
            .map(PublicSignatures::describe);
    return Stream.concat(parents, members);
  }

  private static boolean inherited(Member member) {
    boolean staticOfInterface =
        member instanceof Method
            && Modifier.isStatic(member.getModifiers())
            && member.getDeclaringClass().isInterface();
    return !staticOfInterface && !(member instanceof Constructor);
  }

  private static String describe(Member member) {
    int shown = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC;
    String modifiers = Modifier.toString(member.getModifiers() & shown) + " ";
    if (member instanceof Field field) {
      return modifiers + field.getGenericType().getTypeName() + " " + field.getName();
    }
    return modifiers + call((Executable) member);
  }

  private static String call(Executable code) {
    String name =
        code instanceof Method method
            ? method.getGenericReturnType().getTypeName() + " " + method.getName()
            : "new";
    String parameters = join(code.getGenericParameterTypes(), Type::getTypeName);
    Type[] thrown = code.getGenericExceptionTypes();
    return (variables(code.getTypeParameters()) + " " + name).strip()
        + (code.isVarArgs() ? parameters.replaceFirst("\\[]\\)$", "...)") : parameters)
        + (thrown.length == 0 ? "" : " throws " + join(thrown, Type::getTypeName));
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(each -> each.getName() + " extends " + join(each.getBounds(), Type::getTypeName))
            .collect(Collectors.joining(", ", "<", ">"));
  }

  private static <T> String join(T[] items, Function<T, String> name) {
    return Arrays.stream(items).map(name).collect(Collectors.joining(", ", "(", ")"));
  }
}
