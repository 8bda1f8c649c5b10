namespace GlesOnVk.ShaderCompiler.Ir;

/// <summary>
/// The samplers inside a variable are numbered in the order of their declaration. This is the run of them that an
/// access to part of the variable may reach.
/// </summary>
/// <param name="First">The number of the first.</param>
/// <param name="Count">How many there are.</param>
/// <param name="IsExact">False if an index that is not constant chooses among them.</param>
internal readonly record struct SamplerRange(int First, int Count, bool IsExact)
{
    /// <summary>The range of an expression that has a <see cref="Expression.Root"/>.</summary>
    public static SamplerRange Of(Expression access)
    {
        if (access is not PartAccess part)
        {
            return new SamplerRange(0, access.Type.SamplerCount, IsExact: true);
        }

        SamplerRange whole = Of(part.Whole);
        return whole.IsExact && part.Index is Constant index
            ? new SamplerRange(
                whole.First + part.Whole.Type.SamplersBefore(index.AsInt), part.Type.SamplerCount, IsExact: true)
            : whole with { IsExact = false };
    }
}
