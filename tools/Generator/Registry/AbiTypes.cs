namespace GlesOnVk.Generator;

/// <summary>Maps C types to C#: as they cross the ABI, and as the runtime takes them.</summary>
internal static class AbiTypes
{
    /// <summary>The blittable primitive that has the C type's representation.</summary>
    public static string Native(CType type) => Primitive(type.Name) + new string('*', type.Pointers);

    /// <summary>The type in the runtime's command methods.</summary>
    public static string Runtime(CType type) => (type.Name, type.Pointers) switch
    {
        ("GLboolean" or "EGLBoolean", 0) => "bool",
        ("GLenum" or "GLbitfield", _) => "GLenum" + new string('*', type.Pointers),
        ("EGLenum", 0) => "EGLenum",
        _ => Native(type),
    };

    private static string Primitive(string name) => name switch
    {
        "void" => "void",
        "GLboolean" or "GLchar" or "GLubyte" or "char" => "byte",
        "GLint" or "GLsizei" or "EGLint" => "int",
        "GLuint" or "GLenum" or "GLbitfield" or "EGLenum" or "EGLBoolean" => "uint",
        "GLfloat" => "float",
        "GLint64" => "long",
        "GLuint64" or "EGLTime" or "EGLTimeKHR" => "ulong",
        "GLintptr" or "GLsizeiptr" or "GLsync" or "GLeglImageOES" or "GLDEBUGPROC" or "GLDEBUGPROCKHR" => "nint",
        "EGLAttrib" or "EGLClientBuffer" or "EGLConfig" or "EGLContext" or "EGLDisplay" or "EGLImage" or
            "EGLImageKHR" or "EGLNativeDisplayType" or "EGLNativePixmapType" or "EGLNativeWindowType" or
            "EGLDeviceEXT" or "EGLLabelKHR" or "EGLObjectKHR" or "EGLDEBUGPROCKHR" or "EGLAttribKHR" or
            "EGLSurface" or "EGLSync" or "EGLSyncKHR" or "__eglMustCastToProperFunctionPointerType" => "nint",
        _ => throw new NotSupportedException($"The C type {name} has no mapping in {nameof(AbiTypes)}."),
    };
}
