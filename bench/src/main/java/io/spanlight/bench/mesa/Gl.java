package io.spanlight.bench.mesa;

import java.lang.foreign.MemorySegment;

/** The part of OpenGL that the benchmark calls, under OpenGL's names. {@link Llvmpipe} binds it. */
interface Gl {
    int TRIANGLES = 0x0004;
    int DEPTH_BUFFER_BIT = 0x0100;
    int LESS = 0x0201;
    int LEQUAL = 0x0203;
    int CW = 0x0900;
    int CCW = 0x0901;
    int CULL_FACE = 0x0B44;
    int DEPTH_TEST = 0x0B71;
    int TEXTURE_2D = 0x0DE1;
    int UNSIGNED_BYTE = 0x1401;
    int UNSIGNED_INT = 0x1405;
    int FLOAT = 0x1406;
    int RGBA = 0x1908;
    int RENDERER = 0x1F01;
    int VERSION = 0x1F02;
    int LINEAR = 0x2601;
    int LINEAR_MIPMAP_LINEAR = 0x2703;
    int TEXTURE_MAG_FILTER = 0x2800;
    int TEXTURE_MIN_FILTER = 0x2801;
    int COLOR_BUFFER_BIT = 0x4000;
    int RGBA8 = 0x8058;
    int VERTEX_ARRAY = 0x8074;
    int NORMAL_ARRAY = 0x8075;
    int TEXTURE_COORD_ARRAY = 0x8078;
    int BGRA = 0x80E1;
    int UNSIGNED_INT_8_8_8_8_REV = 0x8367;
    int ARRAY_BUFFER = 0x8892;
    int ELEMENT_ARRAY_BUFFER = 0x8893;
    int STATIC_DRAW = 0x88E4;
    int FRAGMENT_SHADER = 0x8B30;
    int VERTEX_SHADER = 0x8B31;
    int LINK_STATUS = 0x8B82;
    int SRGB8_ALPHA8 = 0x8C43;
    int DEPTH_COMPONENT32F = 0x8CAC;
    int COLOR_ATTACHMENT0 = 0x8CE0;
    int DEPTH_ATTACHMENT = 0x8D00;
    int FRAMEBUFFER = 0x8D40;
    int RENDERBUFFER = 0x8D41;

    int glGetError();

    MemorySegment glGetString(int name);

    void glEnable(int capability);

    void glDisable(int capability);

    void glViewport(int x, int y, int width, int height);

    void glGenFramebuffers(int count, MemorySegment names);

    void glBindFramebuffer(int target, int name);

    void glGenRenderbuffers(int count, MemorySegment names);

    void glBindRenderbuffer(int target, int name);

    void glRenderbufferStorage(int target, int format, int width, int height);

    void glFramebufferRenderbuffer(int target, int attachment, int renderbufferTarget, int name);

    void glGenVertexArrays(int count, MemorySegment names);

    void glBindVertexArray(int name);

    void glGenBuffers(int count, MemorySegment names);

    void glBindBuffer(int target, int name);

    void glBufferData(int target, long bytes, MemorySegment data, int usage);

    void glEnableClientState(int array);

    void glVertexPointer(int size, int type, int stride, MemorySegment offset);

    void glNormalPointer(int type, int stride, MemorySegment offset);

    void glTexCoordPointer(int size, int type, int stride, MemorySegment offset);

    void glGenTextures(int count, MemorySegment names);

    void glBindTexture(int target, int name);

    void glTexImage2D(
            int target,
            int level,
            int internalFormat,
            int width,
            int height,
            int border,
            int format,
            int type,
            MemorySegment pixels);

    void glTexParameteri(int target, int name, int value);

    void glGenerateMipmap(int target);

    int glCreateProgram();

    int glCreateShader(int type);

    void glShaderSource(int shader, int count, MemorySegment strings, MemorySegment lengths);

    void glCompileShader(int shader);

    void glAttachShader(int program, int shader);

    void glLinkProgram(int program);

    void glGetProgramiv(int program, int name, MemorySegment value);

    void glGetProgramInfoLog(int program, int capacity, MemorySegment length, MemorySegment log);

    void glUseProgram(int program);

    int glGetUniformLocation(int program, MemorySegment name);

    void glUniform1f(int location, float value);

    void glUniform3f(int location, float x, float y, float z);

    void glUniformMatrix3fv(int location, int count, boolean transpose, MemorySegment values);

    void glUniformMatrix4fv(int location, int count, boolean transpose, MemorySegment values);

    void glClearColor(float red, float green, float blue, float alpha);

    void glClear(int buffers);

    void glColorMask(boolean red, boolean green, boolean blue, boolean alpha);

    void glDepthFunc(int function);

    void glFrontFace(int winding);

    void glDrawElements(int mode, int count, int type, MemorySegment offset);

    void glFinish();

    void glReadPixels(int x, int y, int width, int height, int format, int type, MemorySegment pixels);
}
