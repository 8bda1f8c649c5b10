using GlesOnVk.Egl.Arguments;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;

namespace GlesOnVk.Egl.Contexts;

/// <summary>Reads the attribute list of eglCreateContext (EGL 1.5 section 3.7.1).</summary>
internal static class ContextRequest
{
    public static ContextOptions Read(AttributeList attributes, GlVersion highest)
    {
        (int major, int minor) = (1, 0);
        ContextOptions options = default;
        foreach (EglAttribute attribute in attributes)
        {
            switch (attribute.Name)
            {
                case EGL_CONTEXT_MAJOR_VERSION:
                    major = attribute.Number;
                    break;
                case EGL_CONTEXT_MINOR_VERSION:
                    minor = attribute.Number;
                    break;
                case EGL_CONTEXT_FLAGS_KHR:
                    options = WithFlags(options, attribute);
                    break;
                case EGL_CONTEXT_OPENGL_NO_ERROR_KHR:
                    options = options with { NoErrors = attribute.Flag() };
                    break;
                case EGL_CONTEXT_PRIORITY_LEVEL_IMG:
                    // A wish, which cannot be granted: all contexts have one queue.
                    attribute.OneOf(
                        EGL_CONTEXT_PRIORITY_HIGH_IMG, EGL_CONTEXT_PRIORITY_MEDIUM_IMG, EGL_CONTEXT_PRIORITY_LOW_IMG);
                    break;
                case EGL_CONTEXT_OPENGL_DEBUG:
                    options = options with { Debug = attribute.Flag() };
                    break;
                case EGL_CONTEXT_OPENGL_ROBUST_ACCESS or EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT:
                    options = options with { RobustAccess = attribute.Flag() };
                    break;
                case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY or
                    EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT:
                    EGLenum strategy = attribute.OneOf(EGL_NO_RESET_NOTIFICATION, EGL_LOSE_CONTEXT_ON_RESET);
                    options = options with { LoseOnReset = strategy == EGL_LOSE_CONTEXT_ON_RESET };
                    break;
                default:
                    throw EglException.UnknownAttribute(attribute.Name);
            }
        }

        if (options.NoErrors && (options.Debug || options.RobustAccess))
        {
            throw new EglException(EGL_BAD_MATCH, "a context without errors can be neither a debug nor a robust one");
        }

        // Each version is backwards compatible with those before it, so the highest serves them all.
        return (major, minor) is (2, 0) || (major == 3 && (uint)minor <= (uint)highest)
            ? options with { Asked = (GlVersion)minor }
            : throw new EglException(
                EGL_BAD_MATCH, $"OpenGL ES {major}.{minor} is not supported; 2.0 to 3.{(int)highest} are");
    }

    private static ContextOptions WithFlags(ContextOptions options, EglAttribute attribute)
    {
        var flags = (EGLenum)attribute.Number;
        if ((flags & ~(EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR | EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR)) != 0)
        {
            throw EglException.BadValue(attribute.Name, attribute.Value);
        }

        return options with
        {
            Debug = options.Debug || (flags & EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR) != 0,
            RobustAccess = options.RobustAccess || (flags & EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR) != 0,
        };
    }
}
