package io.cutpoint.compat;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes the public signatures of a package as Java that compiles, so no jar need be kept. */
final class ApiStubs {
  private ApiStubs() {}

  static List<String> of(String packageName, List<Class<?>> topLevel) {
    return Stream.concat(Stream.of("package " + packageName + ";"), types(topLevel.stream()))
        .map(line -> line.replace(packageName + ".", "").replace('$', '.'))
        .map(line -> line.replaceAll("java\\.lang\\.(?=[A-Z])", ""))
        .toList();
  }

  private static Stream<String> types(Stream<Class<?>> types) {
    return types
        .filter(type -> isVisible(type.getModifiers()))
        .sorted(Comparator.comparing(Class::getName))
        .flatMap(type -> Stream.concat(Stream.of(""), type(type).stream()));
  }

  private static List<String> type(Class<?> type) {
    // To a caller, what a hidden superclass declares is the class's own.
    List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    List<Type> interfaces = new ArrayList<>();
    Class<?> owner = type;
    Type parent;
    do {
      members.addAll(List.of(owner.getDeclaredFields()));
      members.addAll(List.of(owner.getDeclaredMethods()));
      interfaces.addAll(List.of(owner.getGenericInterfaces()));
      parent = owner.getGenericSuperclass();
      owner = owner.getSuperclass();
    } while (owner != null && !isVisible(owner.getModifiers()));

    List<String> body = new ArrayList<>();
    if (type.isEnum()) {
      body.add(list("", Arrays.asList(type.getEnumConstants()), c -> ((Enum<?>) c).name()) + ";");
      members.removeIf(m -> m.getName().matches("values|valueOf"));
      members.removeIf(m -> m instanceof Field field && field.isEnumConstant());
    } else if (!type.isInterface() && type.getConstructors().length == 0) {
      body.add("private " + type.getSimpleName() + "() {}");
    }
    members.stream()
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .map(member -> member(type, member))
        .distinct()
        .sorted()
        .forEach(body::add);
    types(Stream.of(type.getDeclaredClasses())).forEach(body::add);

    boolean hasParent =
        owner != null && owner != Object.class && !type.isEnum() && !type.isRecord();
    List<String> lines = new ArrayList<>();
    lines.add(
        Modifier.toString(type.getModifiers() & (type.isEnum() ? Modifier.PUBLIC : -1))
            + (type.isInterface() ? " " : type.isEnum() ? " enum " : " class ")
            + type.getSimpleName()
            + variables(type.getTypeParameters())
            + (hasParent ? " extends " + parent.getTypeName() : "")
            + list(type.isInterface() ? " extends " : " implements ", interfaces, Type::getTypeName)
            + " {");
    body.forEach(line -> lines.add(("  " + line).stripTrailing()));
    lines.add("}");
    return lines;
  }

  private static String member(Class<?> type, Member member) {
    // Executables use the bit of "transient" for varargs.
    String modifiers = Modifier.toString(member.getModifiers() & ~Modifier.TRANSIENT) + " ";
    if (member instanceof Field field) {
      String of = field.getGenericType().getTypeName();
      return modifiers + of + " " + field.getName() + " = (" + of + ") new Object();";
    }
    Executable code = (Executable) member;
    String signature =
        variables(code.getTypeParameters())
            + (code instanceof Method method
                ? spelled(method.getAnnotatedReturnType()) + " " + method.getName()
                : type.getSimpleName())
            + "("
            + list("", List.of(code.getParameters()), ApiStubs::parameter)
            + ")"
            + list(" throws ", List.of(code.getGenericExceptionTypes()), Type::getTypeName);
    return (code instanceof Method method && method.isDefault() ? "default " : modifiers)
        + signature
        + (Modifier.isAbstract(code.getModifiers()) ? ";" : " { throw null; }");
  }

  private static String parameter(Parameter parameter) {
    String type = spelled(parameter.getAnnotatedType());
    return (parameter.isVarArgs() ? type.replaceFirst("\\[]$", "...") : type)
        + " "
        + parameter.getName();
  }

  /**
   * Unlike the plain type, it tells {@code ? extends @Nullable Object} from {@code ?}, as japicmp
   * does.
   */
  private static String spelled(AnnotatedType type) {
    return type.toString().replaceAll("@[\\w.]+\\(\\) ", "").replace(" [", "[");
  }

  private static String variables(TypeVariable<?>[] variables) {
    Function<TypeVariable<?>, String> bounded =
        v ->
            Stream.of(v.getBounds())
                .map(Type::getTypeName)
                .collect(joining(" & ", v + " extends ", ""));
    return variables.length == 0 ? "" : list("<", List.of(variables), bounded) + "> ";
  }

  private static <T> String list(String prefix, List<T> items, Function<? super T, String> text) {
    return items.isEmpty() ? "" : items.stream().map(text).collect(joining(", ", prefix, ""));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
