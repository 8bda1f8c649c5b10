using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Text;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Context;

/// <summary>What <c>#version</c> and <c>#extension</c> have turned on.</summary>
internal sealed class ExtensionSet(ShaderModule module, CompileLog log)
{
    // With whether it asks for warnings. Several may add the same part.
    private readonly List<(Extension Extension, bool Warns)> _enabled = [];
    private Dialect _added;
    private Dialect _silent;

    public Dialect Enabled => _added | Core;

    private Dialect Core => module.Version >= 320 ? Dialect.Es32 : Dialect.None;

    /// <summary>Whether any of these is on. None stands for what needs no extension.</summary>
    public bool Has(Dialect dialect) => dialect == Dialect.None || (Enabled & dialect) != 0;

    /// <summary>Reports the use of something that an extension adds, unless the shader has enabled it.</summary>
    public void CheckUse(Token use, Dialect dialect)
    {
        if (!Has(dialect))
        {
            log.Error(use.Position, $"{use} needs {Extension.Advice(dialect)}");
        }
        else if (dialect != Dialect.None && ((_silent | Core) & dialect) == 0)
        {
            Extension warning = _enabled.Find(entry => (entry.Extension.Adds & dialect) != 0).Extension;
            log.Warning(use.Position, $"{use} is part of {warning.Name}");
        }
    }

    public void Set(Extension extension, bool isEnabled, bool warns)
    {
        _enabled.RemoveAll(entry => entry.Extension == extension);
        if (isEnabled)
        {
            _enabled.Add((extension, warns));
        }

        (_added, _silent) = (Dialect.None, Dialect.None);
        foreach ((Extension each, bool isLoud) in _enabled)
        {
            _added |= each.Adds;
            _silent |= isLoud ? Dialect.None : each.Adds;
        }
    }
}
