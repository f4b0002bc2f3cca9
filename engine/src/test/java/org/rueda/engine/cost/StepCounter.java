package org.rueda.engine.cost;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Loads the engine with a count at every turn of a loop and every call of a lambda. So work is measured the same on any
 * machine, and no loop escapes for want of being marked.
 */
public final class StepCounter extends ClassLoader {
    private static long steps;

    StepCounter() {
        super(StepCounter.class.getClassLoader());
    }

    public static void step() {
        steps++;
    }

    public static long steps() {
        return steps;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("org.rueda.engine.") || name.startsWith(StepCounter.class.getName())) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
            ClassWriter writer = new ClassWriter(0);
            new ClassReader(in).accept(new CountingClass(writer), 0);
            byte[] bytes = writer.toByteArray();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private static final class CountingClass extends ClassVisitor {
        CountingClass(ClassVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] thrown) {
            return new CountingMethod(
                    super.visitMethod(access, name, descriptor, signature, thrown), name.startsWith("lambda$"));
        }
    }

    private static final class CountingMethod extends MethodVisitor {
        private final Set<Label> passed = new HashSet<>();
        private final boolean isLambda;

        CountingMethod(MethodVisitor next, boolean isLambda) {
            super(Opcodes.ASM9, next);
            this.isLambda = isLambda;
        }

        @Override
        public void visitCode() {
            super.visitCode();
            if (isLambda) {
                count();
            }
        }

        @Override
        public void visitLabel(Label label) {
            super.visitLabel(label);
            passed.add(label);
        }

        @Override
        public void visitJumpInsn(int opcode, Label label) {
            if (passed.contains(label)) {
                count();
            }
            super.visitJumpInsn(opcode, label);
        }

        private void count() {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(StepCounter.class), "step", "()V", false);
        }
    }
}
