using GlesOnVk.Runtime.Capabilities;

namespace GlesOnVk.Runtime.Contexts;

/// <summary>Every function has an address on every device, so its thunk asks whether it may be called.</summary>
internal static class Availability
{
    /// <summary>Whether the entry points of an extension may be called. It is an error if not.</summary>
    public static bool Offers(this GlContext gl, Extension row) => gl.Extensions.Has(row) || gl.InvalidOperation(
        $"it needs {row.Name}{(row.Alias is null ? "" : $" or {row.Alias}")}, which is not offered");
}
