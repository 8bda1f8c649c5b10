using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// What can affect a program's results. Whatever is active and not live is still reflected, with its location, but
/// is neither validated, bound nor read.
/// </summary>
internal sealed class LiveSet
{
    private readonly HashSet<Need> _needs = [];
    private bool _hasEverything;

    public bool Has(object subject, int slot = 0) => _hasEverything || _needs.Contains(new Need(subject, slot));

    /// <summary>Adds a stage's needs. The stage after it must have been added.</summary>
    public void Add(ShaderModule stage, ProgramLayout layout)
    {
        _hasEverything |= stage.Needs is null;
        if (stage.Needs is not { } needs)
        {
            return;
        }

        _needs.UnionWith(needs.Always);
        foreach ((Variable output, List<Need> ofOutput) in needs.OfVaryings)
        {
            if ((layout.Readers.TryGetValue(output, out Variable? input) && Has(input))
                || layout.Captured.Exists(word => word.Source == output))
            {
                _needs.UnionWith(ofOutput);
            }
        }
    }
}
