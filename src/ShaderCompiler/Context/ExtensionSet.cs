using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Context;

/// <summary>What <c>#extension</c> has turned on.</summary>
internal sealed class ExtensionSet
{
    private readonly HashSet<Extension> _enabled = [];
    private readonly HashSet<Extension> _warned = [];

    /// <summary>Null stands for what needs no extension.</summary>
    public bool IsEnabled(Extension? extension) => extension is null || _enabled.Contains(extension);

    /// <summary>Reports the use of something that an extension adds, unless the shader has enabled it.</summary>
    public void CheckUse(Compilation compilation, Token use, Extension? extension)
    {
        if (extension is null || (IsEnabled(extension) && !_warned.Contains(extension)))
        {
            return;
        }

        if (IsEnabled(extension))
        {
            compilation.Log.Warning(use.Position, $"{use} is part of {extension.Name}");
        }
        else
        {
            compilation.Error(use.Position, $"{use} needs '#extension {extension.Name} : enable'");
        }
    }

    public void Set(Extension extension, bool isEnabled, bool warns)
    {
        _ = isEnabled ? _enabled.Add(extension) : _enabled.Remove(extension);
        _ = warns ? _warned.Add(extension) : _warned.Remove(extension);
    }
}
