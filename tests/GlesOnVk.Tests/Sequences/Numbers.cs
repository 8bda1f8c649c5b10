using System.Globalization;

namespace GlesOnVk.Tests.Sequences;

/// <summary>Converts between the parameters' many types and the one that the generator computes in.</summary>
internal static class Numbers
{
    public static unsafe long Of(object? value) => value switch
    {
        long number => number,
        nint number => number,
        ulong number => (long)number,
        System.Reflection.Pointer pointer => (long)System.Reflection.Pointer.Unbox(pointer),
        null or string or Array => 0,
        _ => Convert.ToInt64(value, CultureInfo.InvariantCulture),
    };

    public static object As(Type type, object value) => value switch
    {
        _ when type == typeof(float) => value as float? ?? Of(value),
        _ when type == typeof(int) => (int)Of(value),
        _ when type == typeof(uint) => (uint)Of(value),
        _ when type == typeof(ulong) => (ulong)Of(value),
        _ when type == typeof(bool) => Of(value) != 0,
        _ when type == typeof(GLenum) => (GLenum)Of(value),
        _ when type == typeof(EGLenum) => (EGLenum)Of(value),
        _ => (nint)Of(value),
    };
}
