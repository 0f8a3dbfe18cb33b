package org.speechveil;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.speechveil.io.Installation;

/**
 * japicmp sees that nothing released is lost. This sees that the promise does not grow unawares.
 */
class ReleasedClassesTest {
  private static final String JAR = "src/test/released/3f3d565/public-classes.jar";

  @Test
  void everyPublicTypeAndMethodIsEitherReleasedOrMarkedInternal() throws IOException {
    JavaClasses released;
    try (JarFile jar = new JarFile(Installation.home().resolve(JAR).toFile())) {
      released = new ClassFileImporter().importJar(jar);
    }
    List<String> unmarked = new ArrayList<>();
    for (JavaClass type : ArchitectureTest.PRODUCT) {
      if (!promised(type)) {
        continue;
      }
      if (!released.contain(type.getName()) || !isPublic(released.get(type.getName()))) {
        unmarked.add(type.getName());
        continue;
      }
      Set<String> old =
          released.get(type.getName()).getMembers().stream()
              .filter(ReleasedClassesTest::isPublic)
              .map(JavaMember::getFullName)
              .collect(Collectors.toSet());
      type.getMethods().stream()
          .filter(method -> isPublic(method) && !method.isAnnotatedWith(Internal.class))
          .filter(method -> !method.getModifiers().contains(JavaModifier.SYNTHETIC))
          .map(JavaMember::getFullName)
          .filter(name -> !old.contains(name))
          .forEach(unmarked::add);
    }
    assertThat(unmarked).isEmpty();
  }

  private static boolean promised(JavaClass type) {
    return isPublic(type)
        && !type.isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(ReleasedClassesTest::promised).orElse(true);
  }

  private static boolean isPublic(HasModifiers element) {
    return element.getModifiers().contains(JavaModifier.PUBLIC);
  }
}
