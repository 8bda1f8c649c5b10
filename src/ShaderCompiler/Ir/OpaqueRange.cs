namespace GlesOnVk.ShaderCompiler.Ir;

/// <summary>
/// The opaque values inside a variable are numbered in the order of their declaration. This is the run of them that
/// an access to part of the variable may reach.
/// </summary>
/// <param name="First">The number of the first.</param>
/// <param name="Count">How many there are.</param>
/// <param name="IsExact">False if an index that is not constant chooses among them.</param>
internal readonly record struct OpaqueRange(int First, int Count, bool IsExact)
{
    /// <summary>The range of an expression that has a <see cref="Expression.Root"/>.</summary>
    public static OpaqueRange Of(Expression access)
    {
        if (access is not PartAccess part)
        {
            return new OpaqueRange(0, access.Type.OpaqueCount, IsExact: true);
        }

        OpaqueRange whole = Of(part.Whole);
        return whole.IsExact && part.Index is Constant index
            ? new OpaqueRange(
                whole.First + part.Whole.Type.OpaquesBefore(index.AsInt), part.Type.OpaqueCount, IsExact: true)
            : whole with { IsExact = false };
    }
}
