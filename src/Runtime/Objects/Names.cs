using GlesOnVk.Runtime.Diagnostics;

namespace GlesOnVk.Runtime.Objects;

/// <summary>What all glGen* and glDelete* calls have in common.</summary>
internal static unsafe class Names
{
    public static void Generate<T>(CallErrors errors, NameTable<T> table, int n, uint* names)
        where T : GlObject
    {
        foreach (ref uint name in ToDelete(errors, n, names))
        {
            name = table.Reserve();
        }
    }

    /// <summary>The application's array, or an empty span after an error.</summary>
    public static Span<uint> ToDelete(CallErrors errors, int n, uint* names)
    {
        if (n < 0)
        {
            errors.InvalidValue($"n is {n}, and must not be negative");
        }

        return n < 0 || names is null ? default : new Span<uint>(names, n);
    }
}
