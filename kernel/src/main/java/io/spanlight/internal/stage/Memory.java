package io.spanlight.internal.stage;

import io.spanlight.internal.stage.Node.Op;
import java.lang.classfile.TypeKind;
import java.util.function.Function;

/** An array, seen from a uniform position in it. Offsets count from there, and are usually the names of planes. */
public final class Memory<T extends Numeric<T>> {
    private final Node array;
    private final Function<Node, T> element;
    private final Int position;

    Memory(Node array, Function<Node, T> element, Int position) {
        this.array = array;
        this.element = element;
        this.position = position;
        position.node.requireUniform("an index");
    }

    /** An offset that is a parameter lies from 0 to 2²⁸. Where C2 knows that no sum overflows, it checks far less. */
    public Memory<T> at(Int offset) {
        Int bounded = offset.node.op == Op.PARAMETER ? offset.and((1 << 28) - 1) : offset;
        return new Memory<>(array, element, position.add(bounded));
    }

    /** One element for each lane. In vector code, an array of longs gives the halves of its elements, low one first. */
    public T load(int offset) {
        TypeKind kind = array.kind == TypeKind.LONG ? TypeKind.INT : array.kind;
        return element.apply(array.stage.emit(Op.LOAD, kind, true, array, index(offset)));
    }

    public void store(int offset, T value) {
        array.stage.write(Op.STORE, array.kind, true, array, index(offset), array.stage.vary(value.node));
    }

    /** Under a varying condition, may write the other lanes too, which saves a blend where nothing reads those. */
    public void storeLoosely(int offset, T value) {
        array.stage.emit(Op.STORE, array.kind, true, array, index(offset), array.stage.vary(value.node));
    }

    /** One element as a uniform. It is read ahead of any loop that it can be, so the stage must not write it first. */
    public T get(int offset) {
        return element.apply(array.stage.invariant(Op.LOAD, array.kind, false, array, index(offset)));
    }

    public T get(Int offset) {
        return at(offset).get(0);
    }

    /** One element as a uniform, read where this stands, so that it sees what the stage has written. */
    public T read(int offset) {
        return element.apply(array.stage.emit(Op.LOAD, array.kind, false, array, index(offset)));
    }

    public void set(int offset, T value) {
        array.stage.write(Op.STORE, array.kind, false, array, index(offset), value.node.requireUniform("one element"));
    }

    private Node index(int offset) {
        return position.add(offset).node;
    }
}
